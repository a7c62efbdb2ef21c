import { linesSaid, lockAdvice } from "../git/git.ts";
import { resolveCommit } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { ignoredAmong, Index, readAsCheckedOut, readStatus } from "../git/work_tree.ts";
import { statOf } from "../support/disk.ts";
import { badInput, externalFailure, hasCode, refusal } from "../support/errors.ts";
import { type FileEdit, sameBytes } from "../support/files.ts";
import { join } from "../support/paths.ts";
import { report } from "../support/report.ts";
import type { CommitStep } from "./plan.ts";
import { hasChanged, restoreFile, saveFile, type TreeSnapshot } from "./snapshot.ts";
import { removeFile } from "./write.ts";

/** A commit made now would conclude the user's merge, and could not be taken back cleanly. */
export async function refuseMidMerge(repo: Repository, { indexPath, status }: TreeSnapshot): Promise<void> {
  const marks = ["MERGE_HEAD", "CHERRY_PICK_HEAD", "REVERT_HEAD"];
  const folder = Deno.env.get("GIT_INDEX_FILE") ? await repo.gitPath(".") : join(indexPath, "..");
  const conflicted = [...status.values()].some((state) => /U|AA|DD/.test(state));
  if (!conflicted && !marks.some((mark) => statOf(join(folder, mark)))) return;
  throw badInput({
    code: "merge-in-progress",
    problem: "Cannot commit: a merge, cherry-pick or revert is not finished",
    next: 'Finish or abort it first; "git status" says how',
  });
}

interface Choice {
  /** Paths to commit as they are on disk. */
  whole: string[];
  /** Paths that also hold the user's own edits: what to commit, and what then stays staged. */
  partial: { path: string; committed: Uint8Array; staged?: Uint8Array }[];
  /** The user's work that stays out. */
  leftOut: string[];
  /** The plan's files that `git status` does not show, and the mark that hides each. */
  overlooked: Map<string, string>;
}

/** Tells what the plan and its hooks changed from what the user had changed before. */
async function choose(repo: Repository, step: CommitStep, state: CommitState): Promise<Choice> {
  const { snapshot } = state;
  const baselines = new Map(step.baselines.map(({ path, content }) => [repo.pathInTree(path), content]));
  const planned = [...state.edits, ...step.baselines].flatMap(({ path }) => {
    const inTree = repo.pathInTree(path);
    if (inTree === undefined) report.warn(`${path} is outside the repository, so it is not committed`);
    return inTree ?? [];
  });
  const [status, ignored, overlooked] = await Promise.all([
    readStatus(repo.git),
    ignoredAmong(repo.git, planned),
    new Index(repo.git).overlooked(planned),
  ]);
  const unedited = new Map(state.edits.map(({ path, before }) => [repo.pathInTree(path), before]));
  const ours = new Set(planned.filter((path) => !ignored.has(path)));
  for (const [path, now] of status) {
    const wasClean = (snapshot.status.get(path) ?? "??") === "??";
    if (now !== "??" && (step.all || wasClean || hasChanged(repo, snapshot, path))) ours.add(path);
  }

  const choice: Choice = {
    whole: [],
    partial: [],
    overlooked,
    leftOut: [...status.keys()].filter((path) => !ours.has(path)),
  };
  for (const path of ours) {
    const before = baselines.get(path) ??
      (overlooked.has(path) ? unedited.get(path) : snapshot.files.get(path)?.content);
    const after = before && (!step.all || overlooked.has(path))
      ? saveFile(join(repo.root, path))?.content
      : undefined;
    const atHead = after && await readAsCheckedOut(repo.git, `HEAD:${path}`);
    if (!before || !after || !atHead) {
      choice.whole.push(path);
      continue;
    }
    const { carryEdit } = await import("./diff.ts");
    // The user may have set the version by hand, and their other edits must stay out all the same.
    const carry = (onto: Uint8Array): Uint8Array | undefined =>
      carryEdit(before, after, onto, { overrule: true });
    const committed = carry(atHead);
    if (!committed) {
      report.warn(`${path} is committed with your own edits, since they overlap the release's`);
      choice.whole.push(path);
      continue;
    }
    const inIndex = snapshot.status.get(path)?.[0] === " "
      ? undefined
      : await readAsCheckedOut(repo.git, `:0:${path}`);
    choice.partial.push({ path, committed, staged: inIndex && carry(inIndex) });
    if (!sameBytes(committed, after)) choice.leftOut.push(path);
  }
  return choice;
}

export interface CommitState {
  snapshot: TreeSnapshot;
  edits: FileEdit[];
}

/** Gives the new commit, or undefined when nothing changed. */
export async function commitRelease(
  repo: Repository,
  step: CommitStep,
  state: CommitState,
): Promise<string | undefined> {
  try {
    return await commitOnce(repo, step, state);
  } catch (error) {
    if (!step.retry || !hasCode(error, "hook-failed")) throw error;
    // A formatter's hook mends the files and then refuses. Choosing again takes its changes in.
    report.note("A git hook refused the commit: trying once more, with what it changed");
    return await commitOnce(repo, step, state);
  }
}

export function privateIndex(indexPath: string, pid: number): string {
  return `${indexPath}.tagwright-${pid}`;
}

/** Commits through a private index, so the user's staged work stays staged. */
async function commitOnce(
  repo: Repository,
  step: CommitStep,
  state: CommitState,
): Promise<string | undefined> {
  const { git } = repo;
  const { indexPath } = state.snapshot;
  const [{ whole, partial, leftOut, overlooked }, head] = await Promise.all([
    choose(repo, step, state),
    resolveCommit(git, "HEAD"),
  ]);
  const real = new Index(git);
  const follow = async (entries: string[]): Promise<void> => {
    await real.take(entries);
    for (const { path, staged } of partial) if (staged) await real.stageContent(path, staged);
    await real.overlook(overlooked);
  };
  const [file, saved] = [privateIndex(indexPath, Deno.pid), saveFile(indexPath)];
  try {
    // Starting from a copy keeps the index's file times, without which git would read every file again.
    restoreFile(file, saved);
    const index = new Index(git, file);
    await index.resetTo(head);
    // `update-index` would pass over a marked file, or even take it for deleted.
    await index.overlook(
      new Map([...overlooked].map(([path, option]) => [path, option.replace("--", "--no-")])),
    );
    await index.stage(whole);
    for (const { path, committed } of partial) await index.stageContent(path, committed);
    const entries = await index.entriesSince(head);
    if (entries.length === 0) return undefined;
    // Before the commit: after a kill, an index that lagged behind HEAD would have the next commit undo this one.
    await follow(entries);
    const result = await index.commit(step.message, step);
    if (!result.ok) {
      restoreFile(indexPath, saved);
      throw commitFailure(result.stdout + result.stderr);
    }
    // git's hooks may have changed what was committed, or taken a change back.
    const made = await real.entriesOfHead();
    if (made.join("\0") !== entries.join("\0")) {
      restoreFile(indexPath, saved);
      await follow(made);
    }
  } finally {
    removeFile(file);
  }
  if (leftOut.length) report.warn(`Left out of the commit, and as it was: ${listed(leftOut.sort())}`);
  return await resolveCommit(git, "HEAD");
}

function listed(paths: string[]): string {
  const shown = paths.slice(0, 10).join(", ");
  return paths.length > 10 ? `${shown} and ${paths.length - 10} more` : shown;
}

/** git says nothing of its own when a hook refuses. */
function commitFailure(said: string): Error {
  const details = linesSaid(said);
  return /^fatal: /m.test(said)
    ? externalFailure({
      code: "commit-failed",
      variant: "release",
      problem: "git could not commit",
      details,
      next: lockAdvice(said) ?? "Mend what it reports",
    })
    : refusal({
      code: "hook-failed",
      variant: "commit",
      problem: "A git hook refused the commit",
      details,
      next: "Mend what it reports, or pass --no-verify to skip git's hooks",
    });
}
