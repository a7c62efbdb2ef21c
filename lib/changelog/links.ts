import { type Line, proseLines } from "./headings.ts";

const DEFINITION = /^ {0,3}\[(?!\^)([^\]]+)\]:[ \t]*\S/;

export type Definition = Line & { label: string };

/** Markdown's link definitions, such as `[1.0.0]: https://example.com`. */
export function definitionsIn(text: string): Definition[] {
  return proseLines(text).flatMap((line) => {
    const label = DEFINITION.exec(line.text)?.[1];
    return label ? { ...line, label } : [];
  });
}
