import { decodeAs } from "../formats/code_page.ts";
import { decodeText } from "../formats/encoding.ts";
import { disk, statOf } from "../support/disk.ts";
import { badInput, messageOf } from "../support/errors.ts";
import { withLineFeeds } from "../support/line_ends.ts";
import { resolve } from "../support/paths.ts";

const LARGEST_MIB = 64;
const CHUNK = 64 * 1024;

export interface Input {
  /** Decoded, with no byte-order mark, and with `\n` for every line end. */
  text: string;
  /** Absolute. Absent for stdin. */
  path?: string;
}

/** Reads a file, or stdin when `file` is absent or `-`. A terminal counts as empty, so nothing waits. */
export function readInput(file: string | undefined, cwd: string): Input {
  if (file === undefined || file === "-" || file === "/dev/stdin") {
    return { text: Deno.stdin.isTerminal() ? "" : textOf(readStdin(), "stdin") };
  }
  const path = resolve(cwd, file);
  const bytes = disk.read(path);
  if (bytes) return { text: textOf(bytes, path), path };
  throw badInput({
    code: "missing-input",
    problem: `The input "${file}" ${statOf(path) ? "is a folder" : "does not exist"}`,
    place: { path },
    next: "Name a file, or pipe the text to stdin",
  });
}

/** stdin's text, which counts as empty when its first byte does not come in time. */
export async function readStdinWithin(milliseconds: number): Promise<string> {
  const first = new Uint8Array(1);
  const count = await new Promise<number | null>((resolve) => {
    const timer = setTimeout(() => resolve(null), milliseconds);
    Deno.stdin.read(first).then(resolve, () => resolve(null)).finally(() => clearTimeout(timer));
  });
  return count ? textOf(readStdin(first), "stdin") : "";
}

/** `codePage` reads bytes that are not Unicode. */
export function textOf(bytes: Uint8Array, name: string, codePage?: string): string {
  const { text, encoding } = decodeText(bytes, name);
  const meant = codePage && encoding.charset === "latin-1" && decodeAs(bytes, codePage) || text;
  // Files that were joined with `cat` each bring their own mark.
  return withLineFeeds(meant).replace(/^\ufeff/gm, "");
}

function readStdin(start = new Uint8Array()): Uint8Array {
  let bytes = new Uint8Array(CHUNK);
  bytes.set(start);
  let size = start.length;
  while (size <= LARGEST_MIB * 2 ** 20) {
    if (size === bytes.length) {
      const larger = new Uint8Array(size * 2);
      larger.set(bytes);
      bytes = larger;
    }
    const count = readSome(bytes.subarray(size, size + CHUNK));
    if (count === null) return bytes.subarray(0, size);
    size += count;
  }
  throw badInput({
    code: "input-too-large",
    problem: `stdin holds more than ${LARGEST_MIB} MiB, the most that is read`,
    next: "Check the command that writes to it",
  });
}

function readSome(into: Uint8Array): number | null {
  try {
    return Deno.stdin.readSync(into);
  } catch (error) {
    throw badInput({
      code: "unreadable-input",
      problem: `Cannot read stdin: ${messageOf(error).replace(/ \(os error.*/s, "")}`,
      next: "Pipe text to it, or redirect it from a file",
    });
  }
}
