import { currentBranch, localTags, pointHead, resolveCommit, tagRef, updateRefs } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { checkOut, readStatus, type Status } from "../git/work_tree.ts";
import { disk, statOf } from "../support/disk.ts";
import { sameBytes } from "../support/files.ts";
import { dirname, IS_WINDOWS, join, resolve } from "../support/paths.ts";
import type { TagRef } from "../tags/versions.ts";
import { removeFile, replaceFile } from "./write.ts";

/** Untracked files are kept in memory up to this much in all, since build output can be huge. */
const UNTRACKED_BUDGET = 32 * 1024 * 1024;

interface Saved {
  content: Uint8Array;
  mode?: number;
  modified: Date | null;
}

/** Undefined for a link, a folder or nothing. */
function plainFile(path: string): Deno.FileInfo | undefined {
  try {
    const info = Deno.lstatSync(path);
    return info.isFile ? info : undefined;
  } catch {
    return undefined;
  }
}

function linkTarget(path: string): string | undefined {
  try {
    return Deno.readLinkSync(path);
  } catch {
    return undefined;
  }
}

export function saveFile(path: string): Saved | undefined {
  const info = plainFile(path);
  return info && { content: Deno.readFileSync(path), mode: info.mode ?? undefined, modified: info.mtime };
}

/** The time is kept too: git compares an index's with those of the files that it lists. */
export function restoreFile(path: string, saved: Saved | undefined): void {
  if (!saved) return removeFile(path);
  Deno.mkdirSync(dirname(path), { recursive: true });
  replaceFile(path, saved.content, saved.mode);
  if (saved.modified) Deno.utimeSync(path, saved.modified, saved.modified);
}

/** The work tree, index and HEAD before a plan ran. Hooks can change anything, so it covers more than the plan's files. */
export interface TreeSnapshot {
  taken: Date;
  head: string | undefined;
  branch: string | undefined;
  indexPath: string;
  index: Saved | undefined;
  status: Status;
  /** The user's uncommitted files. Undefined: they had deleted it. */
  files: Map<string, Saved | undefined>;
  /** Where each of their uncommitted symlinks leads. */
  links: Map<string, string>;
}

export async function snapshotTree(repo: Repository): Promise<TreeSnapshot> {
  const taken = new Date();
  const [head, branch, indexPath, status] = await Promise.all([
    repo.head(),
    currentBranch(repo.git),
    repo.gitPath("index"),
    readStatus(repo.git),
  ]);
  const files: TreeSnapshot["files"] = new Map();
  const links: TreeSnapshot["links"] = new Map();
  let budget = UNTRACKED_BUDGET;
  for (const [path, state] of status) {
    const full = join(repo.root, path);
    const size = plainFile(full)?.size;
    if (size === undefined) {
      const target = linkTarget(full);
      if (target !== undefined) links.set(path, target);
      else if (state.includes("D")) files.set(path, undefined);
    } else if (state !== "??" || size <= budget) {
      if (state === "??") budget -= size;
      try {
        files.set(path, saveFile(full));
      } catch (error) {
        // What we may not read, a hook cannot have built on either.
        if (!(error instanceof Deno.errors.PermissionDenied)) throw error;
      }
    }
  }
  return { taken, head, branch, indexPath, index: saveFile(indexPath), status, files, links };
}

/** Whether one of the user's uncommitted files is no longer as the snapshot has it. */
export function hasChanged(repo: Repository, snapshot: TreeSnapshot, path: string): boolean {
  if (!snapshot.files.has(path)) return false;
  const [then, now] = [snapshot.files.get(path), saveFile(join(repo.root, path))];
  return !sameBytes(then?.content, now?.content) || then?.mode !== now?.mode;
}

export async function restoreTree(repo: Repository, snapshot: TreeSnapshot): Promise<void> {
  const { git, root } = repo;
  const { head, branch, indexPath, index } = snapshot;
  // If a hook changed branch, resetting HEAD as it stands would overwrite that other branch.
  if (await currentBranch(git) !== branch) await pointHead(git, branch ? { branch } : { commit: head! });
  if (await resolveCommit(git, "HEAD") !== head) await updateRefs(git, [["HEAD", head]]);
  if (!sameBytes(saveFile(indexPath)?.content, index?.content)) restoreFile(indexPath, index);
  for (const [path, saved] of snapshot.files) {
    const full = join(root, path);
    // Writing through a link that a hook put here would overwrite another file.
    if (linkTarget(full) !== undefined) removeFile(full);
    if (hasChanged(repo, snapshot, path)) restoreFile(full, saved);
  }
  for (const [path, target] of snapshot.links) {
    const full = join(root, path);
    if (linkTarget(full) === target) continue;
    removeFile(full);
    Deno.mkdirSync(dirname(full), { recursive: true });
    // Windows has two kinds of link, and guesses none for a target that is missing.
    const isFolder = IS_WINDOWS && statOf(resolve(dirname(full), target))?.isDirectory;
    Deno.symlinkSync(target, full, { type: isFolder ? "dir" : "file" });
  }
  const appeared = async (untracked: boolean): Promise<string[]> =>
    [...await readStatus(git)]
      .filter(([path, state]) => !snapshot.status.has(path) && (state === "??") === untracked)
      .map(([path]) => path);
  await checkOutKeepingModes(repo, await appeared(false));
  // Asked only now, when .gitignore is back, so that no ignored file passes for a new one.
  for (const path of await appeared(true)) {
    if (statOf(join(root, path, ".git"))) continue;
    removeFile(join(root, path));
    removeNewFolders(dirname(join(root, path)), snapshot.taken);
  }
}

/** git knows only whether a file is executable, so a checkout would open a private file to everyone. */
async function checkOutKeepingModes({ git, root }: Repository, paths: string[]): Promise<void> {
  const modeOf = (path: string): number | undefined => plainFile(join(root, path))?.mode ?? undefined;
  const modes = paths.map(modeOf);
  await checkOut(git, paths);
  if (IS_WINDOWS) return;
  paths.forEach((path, at) => {
    const [then, now] = [modes[at], modeOf(path)];
    if (then && now && !((then ^ now) & 0o100)) Deno.chmodSync(join(root, path), then & 0o7777);
  });
}

/** git does not list empty folders, so only its age tells a hook's folder from the user's. */
function removeNewFolders(folder: string, since: Date): void {
  const born = statOf(folder)?.birthtime;
  if (!born || born < since || disk.list(folder).length > 0) return;
  removeFile(folder);
  removeNewFolders(dirname(folder), since);
}

/** Puts the chosen local tags back as they were. */
export async function restoreTags(
  repo: Repository,
  before: TagRef[],
  chosen: (name: string) => boolean,
): Promise<void> {
  const ids = (tags: TagRef[]): Map<string, string> => new Map(tags.map((tag) => [tag.name, tag.object]));
  const [then, now] = [ids(before), ids(await localTags(repo.git))];
  const changed = [...new Set([...then.keys(), ...now.keys()])]
    .filter((name) => then.get(name) !== now.get(name) && chosen(name));
  await updateRefs(repo.git, changed.map((name) => [tagRef(name), then.get(name)]));
}
