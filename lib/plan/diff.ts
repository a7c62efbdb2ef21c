import { diffArrays, structuredPatch } from "diff";

/** Past this many changed lines a comparison is given up, since its cost grows with their square. */
const MOST_CHANGES = 2000;

const WORD = /^[\w.+\0-]+$/;

/** The hunks of a unified diff. */
export function unifiedDiff(before: string, after: string): string[] {
  const patch = structuredPatch("", "", before, after, "", "", { context: 3, maxEditLength: MOST_CHANGES });
  const all = (sign: string, text: string): string[] =>
    text.match(/[^\n]+\n?|\n/g)?.map((line) => sign + line.trimEnd()) ?? [];
  const [removed, added] = [all("-", before), all("+", after)];
  const hunks = patch?.hunks ??
    [{
      oldStart: 1,
      oldLines: removed.length,
      newStart: 1,
      newLines: added.length,
      lines: removed.concat(added),
    }];
  return hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldLines ? oldStart : oldStart - 1},${oldLines} +${
      newLines ? newStart : newStart - 1
    },${newLines} @@`,
    ...lines,
  ]);
}

/** Words and single other bytes, each byte as one character, so that any encoding survives. */
function tokens(bytes: Uint8Array, pattern: RegExp): string[] {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  }
  return text.match(pattern) ?? [];
}

interface Change {
  start: number;
  end: number;
  text: string;
}

function changes(from: string[], to: string[]): Change[] | undefined {
  const parts = diffArrays(from, to, { maxEditLength: MOST_CHANGES });
  if (!parts) return undefined;
  const found: Change[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    if (added || removed) {
      if (found.at(-1)?.end !== at) found.push({ start: at, end: at, text: "" });
      if (added) found.at(-1)!.text += value.join("");
      else found.at(-1)!.end += value.length;
    }
    if (!added) at += value.length;
  }
  return found;
}

function merge([base, ours, theirs]: [string[], string[], string[]], overrule: boolean): string | undefined {
  const [edit, other] = [changes(base, ours), changes(base, theirs)];
  if (!edit || !other) return undefined;
  let text = "";
  let last: Change | undefined;
  for (const change of [...edit, ...other].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (last?.start === change.start && last.end === change.end) {
      const isOneWord = change.end === change.start + 1 && WORD.test(change.text);
      if (last.text === change.text || (overrule && isOneWord)) continue;
    }
    if (last && change.start < last.end) return undefined;
    text += base.slice(last?.end ?? 0, change.start).join("") + change.text;
    last = change;
  }
  return text + base.slice(last?.end ?? 0).join("");
}

/**
 * Makes the edit from `before` to `after` in another variant of the file. Undefined where both changed the
 * same part. Lines are tried first, then words, for a file that is all one line. With `overrule`, the edit
 * wins where the variant has another word in the very place of an edited one, such as another version.
 */
export function carryEdit(
  before: Uint8Array,
  after: Uint8Array,
  onto: Uint8Array,
  { overrule = false } = {},
): Uint8Array | undefined {
  const [lines, words] = [/[^\n]*\n|[^\n]+/g, /[\w.+\0-]+|[^]/g];
  for (const unit of [lines, words]) {
    const text = merge(
      [tokens(before, unit), tokens(after, unit), tokens(onto, unit)],
      overrule && unit === words,
    );
    if (text !== undefined) return Uint8Array.from(text, (character) => character.charCodeAt(0));
  }
  return undefined;
}
