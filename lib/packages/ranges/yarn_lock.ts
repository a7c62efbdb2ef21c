import type { SourceFile } from "../../formats/source.ts";
import type { Splice } from "../../support/splice.ts";
import { folderIn, type Move } from "./ecosystem.ts";

/** A member's entry: the ranges that lead to it, its folder, and its indented lines. Yarn 1 lists no members. */
const MEMBER = /^"(.*@workspace:.*)":((?:\r?\n .*)*)/gm;
const FOLDER = /^ {2}resolution: ".+?@workspace:(.*)"/m;
const RANGE = /^( {4}"?([^\s"]+)"?: "?)([^"\r\n]+)/gm;

export function inYarnLock(lock: SourceFile, moves: Move[]): Splice[] {
  const descriptors = new Map<string, string>();
  const ranges = new Map<string, string>();
  for (const move of moves) {
    // Yarn 4 writes the protocol that a manifest leaves out.
    for (const protocol of ["", "npm:"]) {
      const from = `${move.key}@${protocol}${move.value}`;
      descriptors.set(from, `${move.key}@${protocol}${move.to}`);
      ranges.set(`${folderIn(lock, move) || "."}\0${from}`, protocol + move.to);
    }
  }
  return [...lock.text.matchAll(MEMBER)].flatMap(({ 0: whole, 1: header, 2: body, index }) => {
    const folder = FOLDER.exec(body!)?.[1];
    const names = header!.split(", ");
    const moved = names.some((name) => descriptors.has(name))
      ? [...new Set(names.map((name) => descriptors.get(name) ?? name))].sort()
      : names;
    const text = `"${moved.join(", ")}":` + body!.replace(
      RANGE,
      (_, lead: string, key: string, range: string) =>
        lead + (ranges.get(`${folder}\0${key}@${range}`) ?? range),
    );
    return text === whole ? [] : [{ start: index, end: index + whole.length, text }];
  });
}
