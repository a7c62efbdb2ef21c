/** A line of Markdown. `end` is before its line break, and `next` after it. */
export interface Line {
  text: string;
  start: number;
  end: number;
  next: number;
}

export interface Heading {
  level: number;
  /** Without its marks and the space around them. */
  text: string;
  textStart: number;
  /** The start of its first line. */
  start: number;
  /** The end of its last line, which for a setext heading is the underline. */
  end: number;
  /** The start of the line after it. */
  next: number;
}

const FENCE = /^[ \t]*(?:[-*+] +)?(`{3,}(?=[^`]*$)|~{3,})/;
const ATX = /^ {0,3}(#{1,6})(?:[ \t]+|$)/;
const UNDERLINE = /^ {0,3}(=+|-+)[ \t]*$/;
/** A list item or a quote: a row of dashes after one is a rule, not an underline. */
const CONTAINER = /^ {0,3}(?:(?:[-*+]|\d{1,9}[.)])(?:[ \t]|$)|>)/;

/** Every line, with those of code fences and comment blocks left blank. */
export function proseLines(text: string): Line[] {
  const lines: Line[] = [];
  let closes: ((line: string) => boolean) | undefined;
  for (const { 0: whole, 1: content = "", index: start } of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    if (!whole) break;
    const fence = closes ? undefined : FENCE.exec(content)?.[1];
    if (!closes && /^[ \t]*<!--/.test(content)) closes = (line) => line.includes("-->");
    const hidden = closes || fence;
    if (fence) closes = (line) => line.trim().startsWith(fence) && !line.replaceAll(fence[0]!, "").trim();
    else if (closes?.(content)) closes = undefined;
    lines.push({
      text: hidden ? "" : content,
      start,
      end: start + content.length,
      next: start + whole.length,
    });
  }
  return lines;
}

/** The ATX and setext headings, in order. */
export function scanHeadings(text: string): Heading[] {
  const headings: Heading[] = [];
  let paragraph: Line | undefined;
  let inContainer = false;
  let lastEnd = 0;
  for (const line of proseLines(text)) {
    const { start, end, next } = line;
    const marks = ATX.exec(line.text);
    const underline = UNDERLINE.exec(line.text)?.[1];
    if (marks) {
      const title = withoutClosingMarks(line.text.slice(marks[0].length).trimEnd());
      headings.push({
        level: marks[1]!.length,
        text: title,
        textStart: start + marks[0].length,
        start,
        end,
        next,
      });
    } else if (underline && paragraph) {
      const title = text.slice(paragraph.start, lastEnd).trimStart();
      const level = underline[0] === "=" ? 1 : 2;
      headings.push({
        level,
        text: title.trimEnd(),
        textStart: lastEnd - title.length,
        start: paragraph.start,
        end,
        next,
      });
    }
    if (marks || underline || !line.text.trim()) [paragraph, inContainer] = [undefined, false];
    else if (CONTAINER.test(line.text)) [paragraph, inContainer] = [undefined, true];
    else if (!inContainer && !/^( {4}|\t)/.test(line.text)) paragraph ??= line;
    lastEnd = end;
  }
  return headings;
}

function withoutClosingMarks(title: string): string {
  let end = title.length;
  while (title[end - 1] === "#") end--;
  return end === 0 || /[ \t]/.test(title[end - 1]!) ? title.slice(0, end).trimEnd() : title;
}
