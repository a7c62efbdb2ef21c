import { decodeAs } from "../formats/code_page.ts";
import type { SourceFile } from "../formats/source.ts";
import { bytesOf } from "../support/bytes.ts";
import type { Problem } from "../support/errors.ts";
import { expandGlob, matchesGlob } from "../support/glob.ts";
import { relative } from "../support/paths.ts";
import { Drafts } from "./drafts.ts";
import type { Slot } from "./manifest.ts";
import { draftSlots } from "./slots.ts";
import { versionAt } from "./version_in_text.ts";

/** Files that repeat the version. They follow it, and are never asked what it is. */
export interface VersionFile {
  /** A file or a glob. */
  path: string;
  /** Only lines in which this regular expression is found change. */
  lines?: string;
}

export interface VersionFiles {
  root: string;
  version_files: VersionFile[];
  /** Of the files that are not Unicode. */
  encoding?: string;
}

interface Move {
  from: string;
  to: string;
}

/** Drafts the new version over the old one. Gives a problem for each entry or file that does not follow. */
export async function followInVersionFiles(
  { root, version_files: entries, encoding }: VersionFiles,
  move: Move,
  drafts: Drafts,
): Promise<Problem[]> {
  // A file that is also a manifest, or is listed twice, is judged as it was before any edit.
  const untouched = new Drafts(drafts.files);
  const problems: Problem[] = [];
  for (const entry of entries) {
    const counts = await lineTest(entry, encoding);
    const files = pathsOf(entry, root, drafts).flatMap((path) => untouched.read(path) ?? []);
    if (files.length === 0) problems.push(noFile(entry));
    for (const file of files) {
      if (slotsIn(file, move, counts).length === 0) problems.push(noMatch(entry, file.path, root, move.from));
      const drafted = drafts.read(file.path)!;
      draftSlots(drafted, slotsIn(drafted, move, counts), move.to, drafts);
    }
  }
  return problems;
}

/** As in a shell, a wildcard passes over names that start with a dot. */
function pathsOf({ path: glob }: VersionFile, root: string, { files }: Drafts): string[] {
  const dotted = glob.split(/[\\/]/).filter((step) => step.startsWith("."));
  const isAskedFor = (name: string): boolean =>
    !name.startsWith(".") || name === ".." || dotted.some((step) => matchesGlob(step, name));
  return expandGlob(files, root, glob).filter((path) => relative(root, path).split("/").every(isAskedFor));
}

type LineTest = (line: string, file: SourceFile) => boolean;

async function lineTest({ path, lines }: VersionFile, encoding: string | undefined): Promise<LineTest> {
  if (!lines) return () => true;
  const { compilePattern } = await import("../support/pattern.ts");
  const pattern = compilePattern(lines, { key: `The pattern of the version_files entry "${path}"` });
  return (line, { isLegacy }) => {
    // A legacy file's text has one character for each byte.
    const meant = isLegacy &&
      decodeAs(bytesOf(line), encoding ?? "utf-8");
    return pattern.test(`${meant || line}\n`);
  };
}

function slotsIn(file: SourceFile, move: Move, counts: LineTest): Slot[] {
  const { from } = move;
  const slots: Slot[] = [];
  for (const { 0: line, index } of file.text.matchAll(/[^\r\n]+/g)) {
    if (!line.includes(from) || !counts(line, file)) continue;
    for (let at = line.indexOf(from); at >= 0; at = line.indexOf(from, at + 1)) {
      if (isWhole(line, at, move)) {
        slots.push({ start: index + at, end: index + at + from.length, value: from });
      }
    }
  }
  return slots;
}

/** `1.2.3` is not the version in `11.2.3`, `1.2.30` or `1.2.3rc1`. It is in `1.2.3+4`, whose build number stays. */
function isWhole(line: string, at: number, { from, to }: Move): boolean {
  const end = at + from.length;
  if (/\d[.!]?$/.test(line.slice(Math.max(0, at - 2), at))) return false;
  if (/^(?:[a-z\d]|\.\d)/i.test(line.slice(end, end + 2))) return false;
  if (line[end] === "+" && !`${from}${to}`.includes("+")) return true;
  return (versionAt(line, at)?.length ?? 0) <= from.length;
}

function noFile({ path }: VersionFile): Problem {
  return {
    code: "inconsistent-version",
    problem: `The version_files entry "${path}" names no file`,
    next: "Correct the path, or remove the entry",
  };
}

function noMatch({ lines }: VersionFile, path: string, root: string, version: string): Problem {
  const where = lines ? ` on a line that matches '${lines}'` : "";
  return {
    code: "inconsistent-version",
    problem: `${relative(root, path)} does not hold the current version, ${version}${where && `,${where}`}`,
    place: { path },
    next: `Write ${version} there, or correct its entry in version_files`,
  };
}
