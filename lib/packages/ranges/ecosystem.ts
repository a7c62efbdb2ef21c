import type { Format } from "../../formats/document.ts";
import type { Node } from "../../formats/node.ts";
import type { SourceFile } from "../../formats/source.ts";
import { pathsUp } from "../../manifests/above.ts";
import type { Drafts } from "../../manifests/drafts.ts";
import type { ManifestSpec } from "../../manifests/manifest.ts";
import { basename, dirname, join, relative } from "../../support/paths.ts";

export interface Member {
  /** The config's name, which need not be the one in the manifest. */
  name: string;
  /** Absolute. */
  root: string;
  manifests: ManifestSpec[];
  /** Its last release, where its manifest is raised above that. */
  raisedFrom?: string;
}

/** The versions that a range on the member may have been written for. */
export function versionsOf(members: Member[], name: string, current: string): string[] {
  const raisedFrom = members.find((member) => member.name === name)?.raisedFrom;
  return raisedFrom === undefined ? [current] : [current, raisedFrom];
}

/** A place in a manifest where a range on a member stands. */
export interface Link {
  /** The members that the range binds. None for a workspace's root that is not released itself. */
  dependents: string[];
  dependency: string;
  /** False where the range asks for a published release, and not for the member beside it. */
  isLocal: boolean;
  path: string;
  /** What the manifest calls the dependency. */
  key: string;
  start: number;
  end: number;
  value: string;
  fits(version: string): boolean;
  /** The span's text for a version that does not fit. */
  movedTo(version: string): string;
}

export type Move = Link & { version: string; to: string };

export interface Ecosystem {
  links(members: Member[], root: string, drafts: Drafts): Promise<Link[]>;
  /** Lock files repeat the ranges. The members' own versions there follow their manifests. */
  followInLocks?(moves: Move[], drafts: Drafts): void | Promise<void>;
}

export interface OpenManifest {
  file: SourceFile;
  tree: Node;
  /** Undefined for the root's own. */
  member?: string;
}

/** The member's file of a name: the one that the config lists, else the one in its root. */
export function memberFile(member: Member, name: string, drafts: Drafts): SourceFile | undefined {
  const own = join(member.root, name);
  const listed = member.manifests.map(({ path }) => path).filter((path) => basename(path) === name);
  return drafts.read(listed.includes(own) ? own : listed[0] ?? own);
}

/** The members' files of those names, then the root's, each once. */
export async function openManifests(
  { members, root, drafts }: { members: Member[]; root: string; drafts: Drafts },
  names: string[],
  format: Format,
): Promise<OpenManifest[]> {
  const opened = new Map<string, OpenManifest>();
  const open = async (file: SourceFile | undefined, member?: string): Promise<void> => {
    if (!file || opened.has(file.path)) return;
    opened.set(file.path, { file, member, tree: await drafts.parse(file, format) });
  };
  for (const name of names) {
    for (const member of members) await open(memberFile(member, name, drafts), member.name);
    await open(drafts.read(join(root, name)));
  }
  return [...opened.values()];
}

/** The folder of a move's manifest, as a lock file names it. Empty for the lock file's own. */
export function folderIn(lock: SourceFile, { path }: Move): string {
  return relative(dirname(lock.path), dirname(path));
}

/** The moves under each lock file of a name, which is the nearest one to their manifest. */
export function byLock(moves: Move[], name: string, drafts: Drafts): [SourceFile, Move[]][] {
  const groups = Map.groupBy(moves, ({ path }) => pathsUp(dirname(path), name, drafts).next().value);
  return [...groups].flatMap(([path, group]) => path ? [[drafts.read(path)!, group]] : []);
}
