import { parseDocument } from "../formats/document.ts";
import { itemsAt, type Node, nodeAt, textAt, valuesAt } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { expandGlob, isGlob, matchesGlob } from "../support/glob.ts";
import { dirname, isInside, join, relative, resolve } from "../support/paths.ts";
import { filesUp } from "./above.ts";
import type { Drafts } from "./drafts.ts";

export const CRATE_VERSION = ["package", "version"];
export const SHARED_VERSION = ["workspace", "package", "version"];

const DEPENDENCY_TABLES = ["", "dev-", "dev_", "build-", "build_"].map((kind) => `${kind}dependencies`);

/** A parsed Cargo.toml. */
export interface Crate {
  file: SourceFile;
  folder: string;
  root: Node;
}

export async function openCrate(file: SourceFile, drafts?: Drafts): Promise<Crate> {
  return {
    file,
    folder: dirname(file.path),
    root: await (drafts?.parse(file, "toml") ?? parseDocument(file, "toml")),
  };
}

async function crateIn(folder: string, drafts: Drafts): Promise<Crate | undefined> {
  const file = drafts.read(join(folder, "Cargo.toml"));
  return file && await openCrate(file, drafts);
}

export function inheritsVersion({ root }: Pick<Crate, "root">): boolean {
  return textAt(root, [...CRATE_VERSION, "workspace"]) === "true";
}

/** The root that cargo would find: the crate itself, the one it names, or the nearest that admits it. */
export async function workspaceOf(crate: Crate, drafts: Drafts): Promise<Crate | undefined> {
  if (nodeAt(crate.root, ["workspace"])) return crate;
  const named = textAt(crate.root, ["package", "workspace"]);
  if (named !== undefined) return await crateIn(resolve(crate.folder, named), drafts);
  for (const file of filesUp(crate.folder, "Cargo.toml", drafts)) {
    const above = await openCrate(file, drafts);
    if (nodeAt(above.root, ["workspace"]) && !excludes(above, crate.folder)) return above;
  }
}

/** The root, the crates that it lists, and those below it that any of them depends on by path. */
export async function membersOf(workspace: Crate, drafts: Drafts): Promise<Crate[]> {
  const members = [workspace];
  const folders = new Set<string>();
  const addDependencies = (crate: Crate): void => {
    for (const { folder } of pathDependencies(crate)) {
      if (isInside(folder, workspace.folder)) folders.add(folder);
    }
  };
  for (const pattern of listed(workspace, "members")) {
    for (const folder of expandGlob(drafts.files, workspace.folder, pattern, "folders")) folders.add(folder);
  }
  addDependencies(workspace);
  // The loop also visits the folders that it adds.
  for (const folder of folders) {
    if (folder === workspace.folder || excludes(workspace, folder)) continue;
    const crate = await crateIn(folder, drafts);
    if (!crate || nodeAt(crate.root, ["workspace"])) continue;
    members.push(crate);
    addDependencies(crate);
  }
  return members;
}

interface DependencyEntry {
  key: string;
  entry: Node;
  /** It stands in `[workspace.dependencies]`, for members to inherit. */
  isShared: boolean;
}

export function dependencyEntries({ root }: Crate): DependencyEntry[] {
  const shared = nodeAt(root, ["workspace", "dependencies"]);
  const own = [root, ...valuesAt(root, ["target"])]
    .flatMap((scope) => DEPENDENCY_TABLES.map((table) => nodeAt(scope, [table])));
  return [...own, shared, ...valuesAt(root, ["patch"])].flatMap((table) =>
    table?.kind === "map"
      ? [...table.entries].map(([key, { value }]) => ({ key, entry: value, isShared: table === shared }))
      : []
  );
}

type PathDependency = DependencyEntry & { folder: string; requirement?: Node };

// Every crate that changes asks this of every other.
const knownDependencies = new WeakMap<Node, PathDependency[]>();

export function pathDependencies(crate: Crate): PathDependency[] {
  if (!knownDependencies.has(crate.root)) knownDependencies.set(crate.root, findPathDependencies(crate));
  return knownDependencies.get(crate.root)!;
}

function findPathDependencies(crate: Crate): PathDependency[] {
  return dependencyEntries(crate).flatMap((found) => {
    const path = textAt(found.entry, ["path"]);
    if (path === undefined) return [];
    return [{ ...found, folder: resolve(crate.folder, path), requirement: nodeAt(found.entry, ["version"]) }];
  });
}

/** As in cargo, a member that is listed by its own path stays one inside an excluded folder. */
function excludes(workspace: Crate, folder: string): boolean {
  const holds = (path: string): boolean => isInside(folder, resolve(workspace.folder, path));
  const fits = (path: string): boolean => matchesGlob(path, relative(workspace.folder, folder));
  return listed(workspace, "exclude").some((path) => holds(path) || fits(path)) &&
    !listed(workspace, "members").some((path) => !isGlob(path) && resolve(workspace.folder, path) === folder);
}

function listed({ root }: Crate, key: string): string[] {
  return itemsAt(root, ["workspace", key]).flatMap((item) => textAt(item, []) ?? []);
}
