import type { Files, FolderEntry } from "./files.ts";
import { isAbsolute, join, normalize, rootOf } from "./paths.ts";

/** A class such as `[a-c]` or `[!x]`, else one character. A `[` that is never closed is itself. */
const PIECE = /\[[!^]?\]?[^\]]*\](?<!\[[!^]?\])|[^]/gu;

/** Folders that `**` does not enter: they are never a project's own, and can be vast. */
const FOREIGN = [".git", "node_modules"];

export function isGlob(text: string): boolean {
  return /[*?]|^[^[]*\[.+\]/s.test(text);
}

/** Whether a whole path fits. `*`, `?` and classes stay in one name; `**` stands for any number of folders. */
export function matchesGlob(pattern: string, path: string): boolean {
  return fits(stepsOf(pattern), stepsOf(path), "**", fitsName);
}

/** The sorted absolute paths of the files, or the folders, that a pattern names from `base`. */
export function expandGlob(
  files: Files,
  base: string,
  pattern: string,
  kind: "files" | "folders" = "files",
): string[] {
  const root = isAbsolute(pattern) ? rootOf(pattern) : undefined;
  const steps = stepsOf(normalize(pattern).slice(root?.length));
  if (kind === "files" && steps.at(-1) === "**") steps.push("*");
  const last = kind === "files" ? steps.pop() : undefined;
  let folders = [root ?? base];
  for (const step of steps) folders = [...new Set(folders.flatMap((from) => descend(files, from, step)))];
  if (kind === "folders") return folders.filter((folder) => files.list(folder).length > 0).sort();
  if (last === undefined) return [];
  return folders.flatMap((folder) =>
    named(files, folder, last).filter((entry) => !entry.isFolder).map(({ name }) => join(folder, name))
  ).sort();
}

function descend(files: Files, folder: string, step: string): string[] {
  // A plain step is taken on trust, so that it may be `..` or a link to a folder.
  if (!isGlob(step)) return [join(folder, step)];
  const inside = named(files, folder, step).filter((entry) => entry.isFolder).map(({ name }) => name);
  if (step !== "**") return inside.map((name) => join(folder, name));
  const own = inside.filter((name) => !FOREIGN.includes(name));
  return [folder, ...own.flatMap((name) => descend(files, join(folder, name), step))];
}

/** A name such as `[id].ts` also fits itself. */
function named(files: Files, folder: string, step: string): FolderEntry[] {
  return files.list(folder).filter(({ name }) => name === step || fitsName(step, name));
}

function stepsOf(path: string): string[] {
  return path.split("/").filter((step) => step !== "" && step !== ".");
}

function fitsName(pattern: string, name: string): boolean {
  // No class starts after the last `]`, and looking for one at each `[` would take quadratic time.
  const end = pattern.lastIndexOf("]") + 1;
  return fits(
    [...pattern.slice(0, end).match(PIECE) ?? [], ...pattern.slice(end)],
    [...name],
    "*",
    fitsCharacter,
  );
}

function fitsCharacter(piece: string, character: string): boolean {
  if (piece.length < 3) return piece === "?" || piece === character;
  const isNegated = /^\[[!^]/.test(piece);
  const ranges = [...piece.slice(isNegated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return ranges.some(([, low, high = low]) => low! <= character && character <= high!) !== isNegated;
}

/** Only the latest star is ever retried, so no pattern takes more than length times length. */
function fits(
  pieces: string[],
  items: string[],
  star: string,
  fitsOne: (piece: string, item: string) => boolean,
): boolean {
  let piece = 0;
  let retry: { piece: number; item: number } | undefined;
  for (let item = 0; item < items.length;) {
    if (pieces[piece] === star) retry = { piece: ++piece, item };
    else if (piece < pieces.length && fitsOne(pieces[piece]!, items[item]!)) {
      piece++;
      item++;
    } else if (retry) [piece, item] = [retry.piece, ++retry.item];
    else return false;
  }
  return pieces.slice(piece).every((rest) => rest === star);
}
