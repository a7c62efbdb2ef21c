import { diffArrays, structuredPatch } from "diff";
import { bytesOf } from "../support/bytes.ts";
import { once } from "../support/once.ts";

/** Past this many changed lines a comparison is given up, since its cost grows with their square. */
const MOST_CHANGES = 2000;

const WORD = /^[\w.+\0-]+$/;
/** In tokens. */
const LONGEST_KEY = 40;
/** Stands between tokens. No byte reads as this character. */
const GAP = "\u0100";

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

type Variants = [base: string[], ours: string[], theirs: string[]];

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

function merge([base, ours, theirs]: Variants, overrule: boolean): string | undefined {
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
 * Finds each edited word by the words before it, which are its key. A comparison of two whole files could
 * pair it with the same word elsewhere. Undefined unless every place is found exactly once.
 */
function mergeByKey([base, ours, theirs]: Variants): string | undefined {
  const spaced = (words: string[]): string => `${GAP}${words.join(GAP)}${GAP}`;
  const [from, onto] = [spaced(base), spaced(theirs)];
  const isUnique = (key: string, text: string): boolean =>
    text.includes(key) && text.indexOf(key) === text.lastIndexOf(key);
  const edit = changes(base, ours);
  if (!edit) return undefined;
  let text = "";
  let done = 0;
  for (const change of edit) {
    const keys = base.slice(Math.max(0, change.start - LONGEST_KEY), change.start)
      .map((_, at, lead) => lead.slice(-at - 1)).filter((lead) => WORD.test(lead[0]!));
    const old = base.slice(change.start, change.end);
    const key = keys.map((lead) => spaced([...lead, ...old])).find((key) => isUnique(key, from));
    if (old.length === 0 || !key || !isUnique(key, onto)) return undefined;
    const end = onto.indexOf(key) + key.length - GAP.length;
    const start = end - old.join(GAP).length;
    if (start < done) return undefined;
    text += onto.slice(done, start) + change.text;
    done = end;
  }
  return (text + onto.slice(done)).replaceAll(GAP, "");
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
  const split = (unit: RegExp): Variants => [tokens(before, unit), tokens(after, unit), tokens(onto, unit)];
  const words = once(() => split(/[\w.+\0-]+|[^]/g));
  const text = merge(split(/[^\n]*\n|[^\n]+/g), false) ?? mergeByKey(words()) ?? merge(words(), overrule);
  return text === undefined ? undefined : bytesOf(text);
}
