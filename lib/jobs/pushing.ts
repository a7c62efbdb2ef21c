import { ciBranch } from "../forges/ci.ts";
import { forgeKind, tagsPerPush } from "../forges/locate.ts";
import { isAncestor } from "../git/log.ts";
import { checkRefName } from "../git/names.ts";
import { currentBranch } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { upstreamName } from "../git/settings.ts";
import { noBranchForCommit, type PushStep } from "../plan/plan.ts";
import { env } from "../support/environment.ts";
import { badInput } from "../support/errors.ts";

export interface PushRequest {
  /**
   * What the branch gets: a commit yet to be made, HEAD if the remote lacks it, or nothing.
   * `any-commit` is the first if a file turns out to change, as through a hook, and else the second.
   */
  carries: "new-commit" | "any-commit" | "head" | "tags";
  /** The branch that the user named. */
  branch?: string;
  verify: boolean;
}

export async function requireRemote(repo: Repository): Promise<string> {
  const remote = await repo.remote();
  if (remote) return remote;
  throw badInput(
    repo.options.offline
      ? { code: "offline-push", problem: "Cannot push with --offline", next: "Leave out one of the two" }
      : {
        code: "no-remote",
        problem: "Cannot push: the repository has no remote",
        next: 'Add one with "git remote add origin URL"',
      },
  );
}

/** The remote's branch for a release commit: the one named, else the current one's, else CI's. */
export async function releaseBranch(
  repo: Repository,
  remote: string,
  named?: string,
): Promise<string | undefined> {
  const current = named ? undefined : await currentBranch(repo.git);
  const branch = named ?? (current ? upstreamName(await repo.settings(), current, remote) : ciBranch(env));
  return branch && checkRefName("branch", branch);
}

export async function planPush(repo: Repository, request: PushRequest): Promise<PushStep> {
  const { carries, verify } = request;
  const remote = await requireRemote(repo);
  const kind = forgeKind(env, (await repo.settings()).get(`remote.${remote}.url`));
  const to = (branch?: string): Pick<PushStep, "branch" | "tagLimit"> => ({
    branch,
    tagLimit: tagsPerPush(kind, branch !== undefined),
  });
  if (carries === "tags") return { remote, verify, ...to() };
  const branch = await releaseBranch(repo, remote, request.branch);
  if (carries === "new-commit") {
    if (!branch) throw noBranchForCommit();
    return { remote, verify, ...to(branch) };
  }
  // A branch that has gone on without us must not stop a release that only adds tags.
  const lacksHead = branch && !await isAncestor(repo.git, "HEAD", `refs/remotes/${remote}/${branch}`);
  const withoutCommit = to(lacksHead ? branch : undefined);
  return carries === "head"
    ? { remote, verify, ...withoutCommit }
    : { remote, verify, ...to(branch), withoutCommit };
}
