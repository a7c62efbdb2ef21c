import { parseDocument } from "../../formats/document.ts";
import { parseJsonPart } from "../../formats/json.ts";
import { itemsAt, type Node, nodeAt } from "../../formats/node.ts";
import type { SourceFile } from "../../formats/source.ts";
import type { Drafts } from "../../manifests/drafts.ts";
import { stringSlots } from "../../manifests/slots.ts";
import { basename } from "../../support/paths.ts";
import { type Splice, spliced } from "../../support/splice.ts";
import { byLock, folderIn, type Move } from "./ecosystem.ts";
import { fitsNpm } from "./npm_range.ts";
import { inYarnLock } from "./yarn_lock.ts";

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
  "pnpm-lock.yaml": inPnpmLock,
  "yarn.lock": inYarnLock,
  "deno.lock": inDenoLock,
};

export async function followInJavascriptLocks(moves: Move[], drafts: Drafts): Promise<void> {
  for (const [name, editor] of Object.entries(LOCKS)) {
    for (const [lock, group] of byLock(moves, name, drafts)) {
      const edits = new Map((await editor(lock, group)).map((edit) => [edit.start, edit]));
      if (edits.size > 0) drafts.write(lock.path, spliced(lock.text, [...edits.values()]));
    }
  }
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

/** Only the `importers` section is parsed: it lists the members, and the rest may be megabytes. */
async function inPnpmLock(lock: SourceFile, moves: Move[]): Promise<Splice[]> {
  const edits: Splice[] = [];
  for (const { 0: text, index } of lock.text.matchAll(/^importers:(?:.|[\r\n](?=[\s#]))*/gm)) {
    const parse = (lead: string): Promise<Node> =>
      parseDocument({ path: lock.path, text: lead + text }, "yaml");
    // Blank lines in front keep a fault's line true.
    const tree = await parse("").catch(() => parse(lock.text.slice(0, index).replace(/[^\r\n]/g, "")));
    for (const move of moves) {
      const importer = nodeAt(tree, ["importers", folderIn(lock, move) || "."]);
      // Before lock file version 6, the ranges had a map of their own.
      for (
        const keys of [
          ["specifiers", move.key],
          ...DEPENDENCY_MAPS.map((map) => [map, move.key, "specifier"]),
        ]
      ) {
        const node = nodeAt(importer, keys);
        if (node?.kind !== "scalar" || node.text !== move.value) continue;
        edits.push({ start: index + node.start, end: index + node.end, text: move.to });
      }
    }
  }
  return edits;
}

function inDenoLock(lock: SourceFile, moves: Move[]): Splice[] {
  const places = moves.map((move) => {
    const folder = folderIn(lock, move);
    const kind = basename(move.path) === "package.json" ? ["packageJson"] : [];
    return { move, keys: ["workspace", ...folder ? ["members", folder] : [], ...kind, "dependencies"] };
  });
  const tree = parseJsonPart(lock, places.map(({ keys }) => keys));
  return places.flatMap(({ move, keys }) => {
    const [, protocol = "npm:", name = move.key, range = move.to] =
      /^(\w+:)\/?(.[^@]*)@([^/]*)/.exec(move.to) ?? [];
    const lead = `${protocol}${name}@`;
    return stringSlots(...itemsAt(tree, keys))
      .filter(({ value }) => value.startsWith(lead) && !fitsNpm(value.slice(lead.length), move.version))
      .map((slot) => ({ ...slot, text: lead + asDenoWrites(range) }));
  });
}

/** Deno locks a range in its shortest spelling. */
function asDenoWrites(range: string): string {
  return range.replace(/^\^(?=0\.[1-9])/, "~")
    .replace(/^(?:\^([1-9]\d*)(?:\.0){0,2}|~(\d+\.\d+)(?:\.0)?)$/, "$1$2");
}
