import { type Line, proseLines } from "./headings.ts";

const DEFINITION = /^ {0,3}\[(?!\^)([^\]]+)\]:[ \t]*\S/;

export type Definition = Line & { label: string };

/** Markdown's link definitions, such as `[1.0.0]: https://example.com`. */
export function definitionsIn(text: string): Definition[] {
  if (!text.includes("]:")) return [];
  return proseLines(text).flatMap((line) => {
    const label = DEFINITION.exec(line.text)?.[1];
    return label ? { ...line, label } : [];
  });
}

/** The address of a forge's page that compares two revisions, in its parts. */
export interface Comparison {
  /** Up to the first revision. */
  base: string;
  from: string;
  dots: string;
  /** The span of `from` in the file. */
  start: number;
  end: number;
}

export function comparisonIn(line: Definition): Comparison | undefined {
  const [, lead = "", address = ""] = /^([^\]]*\]:[ \t]*<?)([^\s>]+)/.exec(line.text) ?? [];
  const at = address.lastIndexOf("/compare/");
  if (at < 0) return undefined;
  const base = address.slice(0, at + "/compare/".length);
  const [from, dots, to] = address.slice(base.length).split(/(\.{2,3})/);
  if (!from || !dots || !to) return undefined;
  const start = line.start + lead.length + base.length;
  return { base, from, dots, start, end: start + from.length };
}

/** Markdown's labels ignore case. */
export function definitionOf(label: string, definitions: Definition[]): Definition | undefined {
  return definitions.find((each) => each.label.toLowerCase() === label.toLowerCase());
}
