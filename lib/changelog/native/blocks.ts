import { headingsIn, proseLines } from "../headings.ts";

/** A heading and what stands under it. Each text keeps the blank lines after it, so joining loses nothing. */
export interface Group {
  /** In lower case, and empty for the text before the first heading. */
  title: string;
  heading: string;
  /** List items, paragraphs and code. */
  blocks: string[];
}

const ITEM = /^[-*+] /;

export function groupsOf(text: string, format: string): Group[] {
  const headings = new Map(headingsIn(text, format).map((heading) => [heading.start, heading]));
  const groups: Group[] = [{ title: "", heading: "", blocks: [] }];
  let [headingEnd, afterBlank, inCode] = [0, true, false];
  for (const { text: prose, start, next } of proseLines(text, format)) {
    const heading = headings.get(start);
    if (heading) groups.push({ title: heading.text.toLowerCase(), heading: "", blocks: [] });
    headingEnd = heading?.next ?? headingEnd;
    const group = groups.at(-1)!;
    const line = text.slice(start, next);
    const isBlank = !line.trim();
    const isCode: boolean = isBlank ? inCode : !prose;
    const opens = /^\S/.test(line) && (isCode ? !inCode : afterBlank || ITEM.test(line));
    if (start < headingEnd || isBlank && group.blocks.length === 0) group.heading += line;
    else if (opens || group.blocks.length === 0) group.blocks.push(line);
    else group.blocks[group.blocks.length - 1] += line;
    [afterBlank, inCode] = [isBlank, isCode];
  }
  return groups;
}

/** Without the blank lines at its end. Spaces that end its last line are kept, as someone typed them. */
export function trimmed(text: string): string {
  const end = text.trimEnd().length;
  return end === 0 ? "" : text.slice(0, end) + /^[^\r\n]*/.exec(text.slice(end))![0];
}

export function textOf(groups: Group[], eol: string): string {
  return groups.map(({ title, heading, blocks }) => trimmed((title ? heading : "") + blocks.join("")))
    .filter(Boolean).join(eol + eol);
}

/** People's groups with ours: our blocks end the group of the same title, and our other groups keep their order. */
export function merged(theirs: Group[], ours: Group[], eol: string): Group[] {
  const groups = [...theirs];
  ours.forEach((group, at) => {
    if (group.blocks.length === 0) return;
    const same = groups.findIndex(({ title }) => title === group.title);
    if (same < 0) {
      const later = groups.findIndex(({ title }) => ours.slice(at).some((each) => each.title === title));
      groups.splice(later < 0 ? groups.length : later, 0, group);
      return;
    }
    const { title, heading, blocks } = groups[same]!;
    const last = trimmed(blocks.at(-1) ?? "");
    const gap = ITEM.test(last) && !/[\r\n]/.test(last) && ITEM.test(group.blocks[0]!) ? eol : eol + eol;
    groups[same] = last
      ? { title, heading, blocks: [...blocks.slice(0, -1), last + gap, ...group.blocks] }
      : { title, heading: trimmed(heading) + eol + eol, blocks: group.blocks };
  });
  return groups;
}
