import type { ForgeStep } from "../forges/forge.ts";
import type { NewTag } from "../git/objects.ts";
import { badInput, type UserError } from "../support/errors.ts";
import type { FileEdit } from "../support/files.ts";
import type { AliasMove } from "../tags/moves.ts";

/** Everything that a command changes, as plain data, in the order in which it is applied. */
export interface Plan {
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
  /** These run when all else is done, and their failure undoes nothing. */
  afterRelease: Hook[];
  staged?: StagedStep;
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
  verify: boolean;
  /** The most tags for which the forge starts pipelines in one push. */
  tagLimit?: number;
  /** Set when only the run can tell whether there is a commit: what holds if there is none. */
  withoutCommit?: Pick<PushStep, "branch" | "tagLimit">;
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
