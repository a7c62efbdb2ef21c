import { lineAt } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { badInput, type UserError } from "../support/errors.ts";
import { basename } from "../support/paths.ts";

/** Detection passes over a file that gives this error. `problem` follows the file's name. */
export function lacksVersion(file: SourceFile, problem: string, next: string, offset?: number): UserError {
  const place = { path: file.path, line: offset === undefined ? undefined : lineAt(file.text, offset) };
  return badInput({ code: "no-version", problem: `${basename(file.path)} ${problem}`, place, next });
}
