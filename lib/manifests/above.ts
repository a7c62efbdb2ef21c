import type { SourceFile } from "../formats/source.ts";
import { dirname, join } from "../support/paths.ts";
import type { Drafts } from "./drafts.ts";

/** The paths of a name's files in a folder and those above it, nearest first, without leaving the repository. */
export function* pathsUp(start: string, name: string, drafts: Drafts): Generator<string> {
  for (let folder = start;; folder = dirname(folder)) {
    if (drafts.has(join(folder, name))) yield join(folder, name);
    if (dirname(folder) === folder || drafts.files.list(folder).some(({ name }) => name === ".git")) return;
  }
}

export function* filesUp(start: string, name: string, drafts: Drafts): Generator<SourceFile> {
  for (const path of pathsUp(start, name, drafts)) yield drafts.read(path)!;
}
