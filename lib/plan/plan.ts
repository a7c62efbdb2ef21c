import type { ForgeStep } from "../forges/forge.ts";
import type { NewTag } from "../git/objects.ts";
import { badInput, type UserError } from "../support/errors.ts";
import type { FileEdit } from "../support/files.ts";
import type { AliasMove } from "../tags/moves.ts";

/** Everything that a command changes, as plain data, in the order in which it is applied. */
export interface Plan {
  /** Another job's release commit, to which HEAD goes on. */
  adopt?: string;
  beforeEdits: Hook[];
  edits: FileEdit[];
  afterEdits: Hook[];
  commit?: CommitStep;
  /** The commit to tag. Without it: HEAD, as it is after `commit`. */
  target?: string;
  tags: TagStep[];
  aliases: AliasStep[];
  push?: PushStep;
  forge?: ForgeStep;
  /** The hooks and the commit serve the remote alone: afterwards files, index and HEAD are put back. */
  leavesNoTrace?: boolean;
  /** The assets that the hooks are to build, as globs. */
  awaitedAssets?: string[];
  /** A file that names the tags from before the push until all is done, so that a later run knows of them. */
  journal?: string;
  /** The release may be whole already. Unless the push or the forge adds to it, `afterRelease` does not run. */
  mayBeDone?: boolean;
  outputs?: OutputStep;
  /** These run when all else is done, and their failure undoes nothing. */
  afterRelease: Hook[];
  staged?: StagedStep;
}

/** Lines of `name=value` for CI. `released` is added, once it is known. */
export interface OutputStep {
  /** A file that is not appended to loses its earlier lines of the same names. */
  files: { path: string; append: boolean }[];
  values: Record<string, string>;
}

export interface Hook {
  command: string;
  folder: string;
  env: Record<string, string>;
}

/** No commit is made when nothing has changed. */
export interface CommitStep {
  message: string;
  /** Commit the user's modified tracked files too. */
  all: boolean;
  verify: boolean;
  /** When a git hook refuses, take in what it changed and try once more. */
  retry?: boolean;
  /** Files in which a new version stands uncommitted, as they would be without it. */
  baselines: { path: string; content: Uint8Array }[];
}

/** A commit of the user's own changes, as "git commit" makes it. Its failure undoes no other step. */
export interface StagedStep {
  message: string;
  /** For "git commit", which runs in `folder`. */
  args: string[];
  folder: string;
  /** The file that keeps the message until the commit is made. */
  savedAt: string;
}

export interface TagStep extends NewTag {
  /** Set when the tag is already on the right commit: what it holds, and whether the remote has it. */
  existing?: { object: string; published: boolean };
}

export interface AliasStep extends AliasMove {
  sign: boolean;
}

export interface PushStep {
  remote: string;
  /** The remote's branch that gets the commit. */
  branch?: string;
  /** Replace the branch, but only while it is this id. Empty: only while it is absent. */
  lease?: string;
  verify: boolean;
  /** The most tags for which the forge starts pipelines in one push. */
  tagLimit?: number;
  /** Set when only the run can tell whether there is a commit: what holds if there is none. */
  withoutCommit?: Pick<PushStep, "branch" | "tagLimit">;
}

/** The message for a line of output: less a monorepo's list of releases, whose tags have lines of their own. */
export function shownMessage({ message }: CommitStep): string {
  return message.replace(/\n\nReleased: .*/s, "");
}

export function noBranchForCommit(): UserError {
  return badInput({
    code: "detached-head",
    problem: "HEAD is detached, so the release commit has no branch to go to",
    next: "Pass --branch BRANCH, or check one out",
  });
}

/** The push, once it is known whether a commit was made. */
export function settlePush({ withoutCommit, ...push }: PushStep, committed: boolean): PushStep {
  if (!committed) return { ...push, ...withoutCommit };
  if (withoutCommit && !push.branch) throw noBranchForCommit();
  return push;
}

export function emptyPlan(): Plan {
  return { beforeEdits: [], edits: [], afterEdits: [], tags: [], aliases: [], afterRelease: [] };
}
