import type { Files } from "../support/files.ts";
import { decodeText } from "./encoding.ts";

/** A file's decoded text, with the path that errors name. */
export interface SourceFile {
  path: string;
  text: string;
}

/** Undefined when there is no such file. */
export function readSource(files: Files, path: string): SourceFile | undefined {
  const bytes = files.read(path);
  return bytes && { path, text: decodeText(bytes, path).text };
}
