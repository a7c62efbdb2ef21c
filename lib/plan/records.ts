// What a release writes for later runs and for CI, beside the project's own files.
import { disk } from "../support/disk.ts";
import { badInput, messageOf } from "../support/errors.ts";
import type { OutputStep, TagStep } from "./plan.ts";
import { Writer } from "./write.ts";

function linesIn(path: string): string[] {
  return new TextDecoder().decode(disk.read(path)).split(/\r?\n/).filter(Boolean);
}

function encoded(lines: string[]): Uint8Array {
  return new TextEncoder().encode(lines.map((line) => `${line}\n`).join(""));
}

/** The tags of the release that this clone began and did not finish. */
export const readJournal: (path: string) => string[] = linesIn;

export function openJournal(path: string, tags: TagStep[], writer: Writer): Promise<void> {
  return writer.write({ path, before: disk.read(path), after: encoded(tags.map(({ name }) => name)) });
}

export async function writeOutputs({ files, values }: OutputStep, released: boolean): Promise<void> {
  const entries = Object.entries({ ...values, released: String(released) });
  const lines = entries.map(([name, value]) => `${name}=${value.replace(/[\r\n]+/g, " ").trim()}`);
  for (const { path, append } of files) {
    if (append) {
      appendLines(path, lines);
      continue;
    }
    const others = linesIn(path).filter((line) => !entries.some(([name]) => line.startsWith(`${name}=`)));
    await new Writer().write({ path, before: disk.read(path), after: encoded([...others, ...lines]) });
  }
}

/** The runner holds this file, and may have mounted it, so it cannot be replaced. */
function appendLines(path: string, lines: string[]): void {
  try {
    const isMidLine = (disk.read(path)?.at(-1) ?? 10) !== 10;
    Deno.writeFileSync(path, encoded(isMidLine ? ["", ...lines] : lines), { append: true });
  } catch (error) {
    throw badInput({
      code: "unwritable-file",
      problem: `Cannot write the CI outputs: ${messageOf(error).replace(/ \(os error.*/s, "")}`,
      place: { path },
      next: "Check GITHUB_OUTPUT, and the permissions of that file",
    });
  }
}
