/** A line of a changelog. `end` is before its line break, and `next` after it. */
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
const ADORNMENT = /^([!-/:-@[-`{-~])\1+[ \t]*$/;
const MARKED: Record<string, RegExp> = {
  asciidoc: /^(={1,6}|#{1,6})[ \t]+(?=\S)/,
  textile: /^h([1-6])(?:\([^)]*\)|\{[^}]*\}|\[[^\]]*\]|[<>=])*\.[ \t]+/,
};
/** A list item or a quote: a row of dashes after one is a rule, not an underline. */
const CONTAINER = /^ {0,3}(?:(?:[-*+]|\d{1,9}[.)])(?:[ \t]|$)|>)/;

type Closes = (line: string) => boolean;

/** For a line that opens code or a comment, the test for the line that closes it. `true` is both at once. */
const OPENERS: Record<string, (line: string) => Closes | boolean> = {
  markdown(line) {
    const fence = FENCE.exec(line)?.[1];
    if (fence) return (last) => last.trim().startsWith(fence) && !last.replaceAll(fence[0]!, "").trim();
    return /^[ \t]*<!--/.test(line) && until("-->", line);
  },
  asciidoc(line) {
    const fence = /^(?:([-.+/])\1{3,}(?=\s*$)|```)/.exec(line)?.[0];
    return fence !== undefined && ((last) => last.trimEnd() === fence);
  },
  textile: (line) => /^<pre\b/.test(line) && until("</pre>", line),
  // Its code is indented, and so never looks like a heading.
  rst: () => false,
};

function until(mark: string, first: string): Closes | true {
  return first.includes(mark) || ((line) => line.includes(mark));
}

/** Every line, with those of code fences and comment blocks left blank. */
export function proseLines(text: string, format = "markdown"): Line[] {
  return [...eachProseLine(text, format)];
}

/** One at a time, so that a file of megabytes is never held as lines. */
function* eachProseLine(text: string, format: string): Generator<Line> {
  const opens = OPENERS[format] ?? OPENERS.markdown!;
  const lineRest = /[^\r\n]*/y;
  let closes: Closes | undefined;
  for (let start = 0, next; start < text.length; start = next) {
    lineRest.lastIndex = start;
    lineRest.test(text);
    const end = lineRest.lastIndex;
    next = Math.min(end + (text.startsWith("\r\n", end) ? 2 : 1), text.length);
    const content = text.slice(start, end);
    const hidden = closes ?? opens(content);
    if (closes?.(content)) closes = undefined;
    else if (typeof hidden === "function") closes = hidden;
    yield { text: hidden ? "" : content, start, end, next };
  }
}

/** The headings of every level, in order. A format that is no other markup is Markdown. */
export function headingsIn(text: string, format: string): Heading[] {
  if (format === "rst") return adornedHeadings(text);
  const pattern = MARKED[format];
  if (!pattern) return scanHeadings(text);
  return proseLines(text, format).flatMap(({ text: line, start, end, next }) => {
    const [marks, run = ""] = pattern.exec(line) ?? [];
    if (!marks) return [];
    const title = line.slice(marks.length).trimEnd();
    const bare = title.endsWith(` ${run}`) && !Number(run) ? title.slice(0, -run.length).trimEnd() : title;
    return {
      level: Number(run) || run.length,
      text: bare,
      textStart: start + marks.length,
      start,
      end,
      next,
    };
  });
}

/** In reStructuredText a level is the order in which its adornment first appears. */
function adornedHeadings(text: string): Heading[] {
  const lines = proseLines(text, "rst");
  const headings: Heading[] = [];
  const styles: string[] = [];
  const markAt = (at: number): string | undefined => ADORNMENT.exec(lines[at]?.text ?? "")?.[1];
  for (let at = 0; at < lines.length; at++) {
    const first = lines[at]!;
    if (lines[at - 1]?.text.trim() && headings.at(-1)?.next !== first.start) continue;
    const over = markAt(at);
    const titleAt = over ? at + 1 : at;
    const under = markAt(titleAt + 1);
    if (!under || (over ? over !== under : /^\s/.test(first.text))) continue;
    const [line, last] = [lines[titleAt]!, lines[titleAt + 1]!];
    const title = line.text.trim();
    if (!title || last.text.trimEnd().length < Math.min(title.length, 3)) continue;
    const style = (over ?? "") + under;
    if (!styles.includes(style)) styles.push(style);
    headings.push({
      level: styles.indexOf(style) + 1,
      text: title,
      textStart: line.start + line.text.indexOf(title),
      start: first.start,
      end: last.end,
      next: last.next,
    });
    at = titleAt + 1;
  }
  return headings;
}

/** The ATX and setext headings, in order. */
export function scanHeadings(text: string): Heading[] {
  const headings: Heading[] = [];
  let paragraph: Line | undefined;
  let inContainer = false;
  let lastEnd = 0;
  for (const line of eachProseLine(text, "markdown")) {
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
