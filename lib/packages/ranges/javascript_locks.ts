import { parseJsonPart } from "../../formats/json.ts";
import { nodeAt } from "../../formats/node.ts";
import type { SourceFile } from "../../formats/source.ts";
import type { Drafts } from "../../manifests/drafts.ts";
import { stringSlots } from "../../manifests/slots.ts";
import { type Splice, spliced } from "../../manifests/splice.ts";
import { basename, dirname, relative } from "../../support/paths.ts";
import { byLock, type Move } from "./ecosystem.ts";

export const DEPENDENCY_MAPS = [
  "dependencies",
  "devDependencies",
  "peerDependencies",
  "optionalDependencies",
];

type Editor = (lock: SourceFile, moves: Move[]) => Splice[] | Promise<Splice[]>;

const LOCKS: Record<string, Editor> = {
  "package-lock.json": inNpmLock,
  "npm-shrinkwrap.json": inNpmLock,
};

export async function followInJavascriptLocks(moves: Move[], drafts: Drafts): Promise<void> {
  for (const [name, editor] of Object.entries(LOCKS)) {
    for (const [lock, group] of byLock(moves, name, drafts)) {
      const edits = new Map((await editor(lock, group)).map((edit) => [edit.start, edit]));
      if (edits.size > 0) drafts.write(lock.path, spliced(lock.text, [...edits.values()]));
    }
  }
}

function folderIn(lock: SourceFile, { path }: Move): string {
  return relative(dirname(lock.path), dirname(path));
}

function inNpmLock(lock: SourceFile, moves: Move[]): Splice[] {
  const places = moves.filter(({ path }) => basename(path) === "package.json").flatMap((move) =>
    DEPENDENCY_MAPS.map((map) => ({ move, keys: ["packages", folderIn(lock, move), map, move.key] }))
  );
  const tree = parseJsonPart(lock, places.map(({ keys }) => keys));
  return places.flatMap(({ move, keys }) =>
    stringSlots(nodeAt(tree, keys)).filter(({ value }) => value === move.value)
      .map((slot) => ({ ...slot, text: move.to }))
  );
}
