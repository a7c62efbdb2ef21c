import { ciBranch } from "../forges/ci.ts";
import { forgeKind, tagsPerPush } from "../forges/locate.ts";
import { isAncestor } from "../git/log.ts";
import { checkRefName } from "../git/names.ts";
import { currentBranch } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { upstreamName } from "../git/settings.ts";
import type { PushStep } from "../plan/plan.ts";
import { badInput } from "../support/errors.ts";

export interface PushRequest {
  /** What the branch gets: a commit yet to be made, HEAD if the remote lacks it, or nothing. */
  carries: "new-commit" | "head" | "tags";
  /** The branch that the user named. */
  branch?: string;
  verify: boolean;
}

const env = (name: string): string | undefined => Deno.env.get(name);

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

async function branchToPush(
  repo: Repository,
  remote: string,
  request: PushRequest,
): Promise<string | undefined> {
  if (request.carries === "tags") return undefined;
  const branch = await releaseBranch(repo, remote, request.branch);
  if (request.carries === "head") {
    // A branch that has gone on without us must not stop a release that only adds tags.
    return branch && !await isAncestor(repo.git, "HEAD", `refs/remotes/${remote}/${branch}`)
      ? branch
      : undefined;
  }
  if (branch) return branch;
  throw badInput({
    code: "detached-head",
    problem: "HEAD is detached, so the release commit has no branch to go to",
    next: "Pass --branch BRANCH, or check one out",
  });
}

export async function planPush(repo: Repository, request: PushRequest): Promise<PushStep> {
  const remote = await requireRemote(repo);
  const branch = await branchToPush(repo, remote, request);
  const kind = forgeKind(env, (await repo.settings()).get(`remote.${remote}.url`));
  return { remote, branch, verify: request.verify, tagLimit: tagsPerPush(kind, branch !== undefined) };
}
