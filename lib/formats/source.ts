import { bytesOf } from "../support/bytes.ts";
import type { Files } from "../support/files.ts";
import { decodeText } from "./encoding.ts";

/** A file's decoded text, with the path that errors name. */
export interface SourceFile {
  path: string;
  text: string;
  /** The file is not valid Unicode, so what is not ASCII in `text` is a guess. */
  isLegacy?: boolean;
}

/** For a file that is never written back. Undefined when there is no such file. */
export function readSource(files: Files, path: string): SourceFile | undefined {
  const bytes = files.read(path);
  if (!bytes) return undefined;
  const { text, encoding } = decodeText(bytes, path);
  if (encoding.charset !== "latin-1") return { path, text };
  // One stray byte in a comment must not garble the UTF-8 on the other lines.
  return { path, text: text.replace(/[^\r\n]+/g, asUtf8), isLegacy: true };
}

/** A line that was read as Latin-1, read again as UTF-8 if it is valid as that. */
function asUtf8(line: string): string {
  if (!/[\x80-\xff]/.test(line)) return line;
  const text = new TextDecoder().decode(bytesOf(line));
  return text.includes("\ufffd") ? line : text;
}
