import { badInput, type UserError } from "../support/errors.ts";
import { lineAt } from "./node.ts";
import type { SourceFile } from "./source.ts";

/** Far beyond any real file, and far below what would overflow the stack of code that walks a tree. */
export const MAX_DEPTH = 100;

/** Causes that an editor does not show, told by the text of the line that failed. */
const HIDDEN_CAUSES: [RegExp, string][] = [
  [
    /[\x81-\x9f]\\/,
    "The file looks like Shift-JIS, where some characters end in a backslash: save it as UTF-8",
  ],
  [/\u00a0/, "That line has a no-break space (U+00A0): replace it with an ordinary space"],
];

interface Fault {
  offset: number;
  reason: string;
}

export function syntaxError(file: SourceFile, language: string, { offset, reason }: Fault): UserError {
  // Parsers stumble on a conflict far from its marker, with a message that hides the cause.
  const conflict = file.text.search(/^<{7} /m);
  if (conflict >= 0) {
    return badSyntax(file, conflict, {
      problem: `Invalid ${language}: the file has an unresolved merge conflict`,
      next: "Resolve the conflict and remove its markers",
    });
  }
  return badSyntax(file, offset, {
    problem: `Invalid ${language}: ${reason.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}`,
    next: adviceAt(file.text, offset),
  });
}

function adviceAt(text: string, offset: number): string {
  const line = text.split(/\r\n?|\n/)[lineAt(text, offset) - 1] ?? "";
  const cause = HIDDEN_CAUSES.find(([pattern]) => pattern.test(line));
  return cause?.[1] ?? "Correct the syntax on that line, or just before it";
}

export function tooDeep(file: SourceFile, offset: number): UserError {
  return badSyntax(file, offset, {
    problem: `Values are nested more than ${MAX_DEPTH} levels deep`,
    next: "Look for brackets that are never closed, or flatten the file",
  });
}

export function badSyntax(
  file: SourceFile,
  offset: number,
  about: { problem: string; next: string },
): UserError {
  // An error at the end of the file belongs to its last line of text.
  const line = lineAt(file.text, Math.min(offset, file.text.trimEnd().length));
  return badInput({ code: "bad-syntax", place: { path: file.path, line }, ...about });
}
