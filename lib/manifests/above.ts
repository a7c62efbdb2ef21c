import type { SourceFile } from "../formats/source.ts";
import { dirname, join } from "../support/paths.ts";
import type { Drafts } from "./drafts.ts";

/** The files of a name in a folder and those above it, nearest first, without leaving the repository. */
export function* filesUp(start: string, name: string, drafts: Drafts): Generator<SourceFile> {
  for (let folder = start;; folder = dirname(folder)) {
    const file = drafts.read(join(folder, name));
    if (file) yield file;
    if (dirname(folder) === folder || drafts.files.list(folder).some(({ name }) => name === ".git")) return;
  }
}
