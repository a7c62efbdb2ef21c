/** The most characters of a line that are shown. */
const WIDTH = 100;
// A string, because the Unicode classes of a regex literal are built at start-up, when most messages pass.
const WIDE = String.raw`[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60\p{Emoji_Presentation}]`;

function columns(text: string): number {
  return [...text.replace(new RegExp("\\p{M}", "gu"), "").replace(new RegExp(WIDE, "gu"), "  ")].length;
}

export function clipped(line: string, width = WIDTH): string {
  return line.length > width ? `${line.slice(0, width).toWellFormed()}…` : line;
}

/** The line and column of an offset, both from 1. */
export function positionOf(message: string, offset: number): { line: number; column: number } {
  const lines = message.slice(0, offset).split("\n");
  return { line: lines.length, column: [...lines.at(-1)!].length + 1 };
}

/** The line of a message in which a part starts, and a line that marks the part. */
export function excerpt(message: string, start: number, end = start): [text: string, marks: string] {
  const lineStart = message.slice(0, start).lastIndexOf("\n") + 1;
  const lineEnd = `${message}\n`.indexOf("\n", Math.min(start, message.length));
  const from = start - lineStart > WIDTH - 10 ? start - WIDTH / 2 : lineStart;
  const part = (to: number): string =>
    (from > lineStart ? "…" : "") +
    clipped(message.slice(from, Math.min(to, lineEnd))).replace(/[\t\r]/g, " ");
  const indent = columns(part(start));
  return [part(lineEnd), " ".repeat(indent) + "^".repeat(Math.max(1, columns(part(end)) - indent))];
}
