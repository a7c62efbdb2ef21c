// Commitizen's incremental update. Only the blocks that are written anew leave the file.
import { usualLineEnd, withLineEnds } from "../../support/line_ends.ts";
import { followsBlank, type Mark } from "./outline.ts";

interface Stretch {
  start: number;
  end: number;
}

/** A block ends at a release or at a heading that is not below its own. */
function blockAt(at: number, marks: Mark[], text: string): Stretch {
  const { start, level } = marks[at]!;
  for (let index = at + 1; index < marks.length; index++) {
    const next = marks[index]!;
    // With no blank line above it, a higher heading is a comment in an entry's code.
    const isPeer = next.level === level || next.level < level && followsBlank(text, next.start);
    if (next.version || isPeer) return { start, end: next.start };
  }
  // Link definitions at the foot of the file belong to no block.
  const links = /^\[[^\]\r\n]+\]: /m.exec(text.slice(start));
  return { start, end: links ? start + links.index : text.length };
}

/** A title such as "Released and unreleased changes" only mentions the word. */
function isUnreleasedBlock(mark: Mark, release: Mark | undefined): boolean {
  if (!mark.isUnreleased) return false;
  return /^\W*unreleased/i.test(mark.text) || mark.level >= (release?.level ?? 2);
}

/** `text` with `added` above its newest release. `replaced` are the top releases that `added` takes in. */
export function withNewPart(text: string, marks: Mark[], replaced: Set<Mark>, added: string): string {
  const newest = marks.find((mark) => mark.version && !replaced.has(mark));
  const place = newest?.start ?? text.length;
  let head = "";
  let from = 0;
  for (const [at, mark] of marks.entries()) {
    if (mark.start >= place) break;
    if (mark.start < from || !replaced.has(mark) && !isUnreleasedBlock(mark, newest)) continue;
    head += text.slice(from, mark.start);
    from = blockAt(at, marks, text).end;
  }
  head += text.slice(from, place);

  const lineEnd = usualLineEnd(text);
  const part = withLineEnds(added, lineEnd);
  if (newest) return head + part + lineEnd + text.slice(place);
  if (head && !/[\r\n]/.test(head.at(-1)!)) head += lineEnd;
  return head + (followsBlank(head, head.length) ? "" : lineEnd) + part;
}
