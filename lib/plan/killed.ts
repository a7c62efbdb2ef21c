// The rollback that a killed run could not make. It touches only what is known to be that run's work.
import { readHeader } from "../git/branches.ts";
import { currentBranch, pointHead, resolveCommit } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { Index, readStatus, type Status } from "../git/work_tree.ts";
import { badInput } from "../support/errors.ts";
import { shellWord } from "../support/escape.ts";
import { join } from "../support/paths.ts";
import { report } from "../support/report.ts";
import { oneLine } from "../support/safe_text.ts";
import { privateIndex } from "./commit.ts";
import { restoreTree, snapshotTree } from "./snapshot.ts";
import { digestAt, digestOf, type Notes, Trail } from "./trail.ts";
import { draftOf, removeFile, replaceFile } from "./write.ts";

/** For before anything is read: a half-made bump would pass for the user's own. True when files changed. */
export async function undoKilledRun(repo: Repository, path: string): Promise<boolean> {
  const notes = Trail.read(path);
  if (repo.options.dryRun) {
    report.warn(
      "An earlier run has not ended, or was killed. A real run first undoes what a killed one left",
    );
    return false;
  }
  const trail = Trail.take(path);
  if (!trail) return false;
  if (notes) await removeScraps(repo, notes);
  const isOpen = notes !== undefined && await returnToStart(repo, notes);
  if (isOpen) await undoFiles(repo, notes, path);
  trail.end();
  return isOpen;
}

async function removeScraps(repo: Repository, { pid, edits }: Notes): Promise<void> {
  const index = privateIndex(await repo.gitPath("index"), pid);
  const drafts = [index, ...edits.map(({ path }) => join(repo.root, path))].map(draftOf);
  for (const path of [index, `${index}.lock`, ...drafts]) removeFile(path);
}

/** False when HEAD has gone on: with the release commit, which the release resumes from, or with the user's. */
async function returnToStart({ git }: Repository, { head, branch, passing }: Notes): Promise<boolean> {
  const now = await resolveCommit(git, "HEAD");
  if (!now || passing === undefined || await currentBranch(git)) return now === head;
  if (now !== head) {
    const { parents, message } = await readHeader(git, now);
    if (parents.join() !== head || !message.startsWith(passing)) return false;
  }
  const isBranchThere = branch && await resolveCommit(git, `refs/heads/${branch}`) === head;
  await pointHead(git, isBranchThere ? { branch } : { commit: head });
  return true;
}

/** The files that are as the run left them, and those that it may have changed, or the user since. */
async function sortOut(
  repo: Repository,
  notes: Notes,
  status: Status,
): Promise<{ ours: string[]; doubtful: string[] }> {
  const own = new Map(notes.own.map(([path, , digest]) => [path, digest]));
  const edits = new Map(notes.edits.map((edit) => [edit.path, edit]));
  const hooked = new Map(notes.hooked);
  const [ours, doubtful]: [string[], string[]] = [[], []];
  for (const path of new Set([...edits.keys(), ...status.keys()])) {
    const edit = edits.get(path);
    const wasUntracked = own.has(path) && own.get(path) === undefined;
    if (!edit && (wasUntracked || !(hooked.has(path) || notes.isInHooks))) continue;
    const now = await digestAt(repo, path);
    if (now === (edit ? await digestOf(contentBefore(edit)) : own.get(path))) continue;
    // Of the user's uncommitted files, only those that the plan edits were kept.
    const isKnown = now === edit?.after || now === hooked.get(path) && (edit || !own.has(path));
    if (isKnown) ours.push(path);
    else if (status.has(path)) doubtful.push(path);
  }
  return { ours, doubtful };
}

function contentBefore({ before }: Notes["edits"][number]): Uint8Array | undefined {
  return before === undefined ? undefined : Uint8Array.fromBase64(before);
}

async function undoFiles(repo: Repository, notes: Notes, trailPath: string): Promise<void> {
  const { ours, doubtful } = await sortOut(repo, notes, await readStatus(repo.git));
  const own = new Map(notes.own.map(([path, state]) => [path, state]));
  await new Index(repo.git).unstage(ours.filter((path) => " ?".includes(own.get(path)?.[0] ?? " ")));
  for (const edit of notes.edits.filter(({ path }) => ours.includes(path))) {
    const [full, before] = [join(repo.root, edit.path), contentBefore(edit)];
    if (before) replaceFile(full, before);
    else removeFile(full);
  }
  // What a snapshot does not know of is put back as HEAD has it.
  const tree = await snapshotTree(repo);
  for (const path of ours.filter((path) => !own.has(path))) {
    for (const known of [tree.status, tree.files, tree.links]) known.delete(path);
  }
  await restoreTree(repo, tree);
  if (ours.length > 0) report.note(`Undid what a killed run left in ${oneLine(ours.join(", "))}`);
  if (doubtful.length === 0) return;

  const git = repo.root === Deno.cwd() ? "git" : `git -C ${shellWord(repo.root)}`;
  const cure = (path: string): string =>
    own.has(path)
      ? `take the release's changes out of ${path} by hand, as it holds your own too, and delete ${trailPath}`
      : `${git} ${/[*?[:\\]/.test(path) ? "--literal-pathspecs " : ""}${
        tree.status.get(path) === "??" ? "clean --force" : "restore --staged --worktree"
      } -- ${shellWord(path)}`;
  throw badInput({
    code: "killed-run",
    problem: "An earlier run was killed, and these changes may be its work or yours. To undo them",
    details: doubtful.map((path) => oneLine(cure(path))),
    next: `Undo them and run the command again. If some are yours, undo the others and delete ${trailPath}`,
  });
}
