import { type Env, isRequestPipeline } from "../../forges/ci.ts";
import { isAncestor } from "../../git/log.ts";
import { currentBranch, resolveCommit } from "../../git/refs.ts";
import { listRemote, remoteHead } from "../../git/remote.ts";
import type { Repository } from "../../git/repository.ts";
import { refusal } from "../../support/errors.ts";
import { matchesGlob } from "../../support/glob.ts";
import { once } from "../../support/once.ts";
import type { Context } from "../context.ts";
import { releaseBranch, requireRemote } from "../pushing.ts";

const USUAL = ["main", "master"];
const env: Env = (name) => Deno.env.get(name);

/** Where a release goes, and the remote's branches as they are now. */
export class Destination {
  readonly tips: () => Promise<Map<string, string>> = once(async () =>
    (await listRemote(this.repo.git, this.remote, { branches: true })).branches
  );

  readonly defaultBranch: () => Promise<string | undefined> = once(() =>
    remoteHead(this.repo.git, this.remote)
  );

  /** `branch` is undefined on a detached HEAD for which nothing names one. */
  constructor(readonly repo: Repository, readonly remote: string, readonly branch: string | undefined) {}

  static async of(repo: Repository, named?: string): Promise<Destination> {
    const remote = await requireRemote(repo);
    return new Destination(repo, remote, await releaseBranch(repo, remote, named));
  }

  /** The commit of a branch on the remote, fetched if this clone lacks it. */
  async tipOf(branch: string | undefined): Promise<string | undefined> {
    const tip = branch && (await this.tips()).get(branch);
    if (tip && !await resolveCommit(this.repo.git, tip)) await this.repo.fetch([`refs/heads/${branch}`]);
    return tip;
  }

  async reaches(commit: string, ancestor: string): Promise<boolean> {
    if (commit === ancestor || await isAncestor(this.repo.git, ancestor, commit)) return true;
    if ((await this.repo.cutCommits()).length === 0) return false;
    await this.repo.completeHistory();
    return await isAncestor(this.repo.git, ancestor, commit);
  }

  /** Whether a branch of the remote has the commit already. */
  async holds(branch: string | undefined, commit: string): Promise<boolean> {
    const tip = await this.tipOf(branch);
    return tip !== undefined && await this.reaches(tip, commit);
  }
}

export function refuseRequestPipeline(): void {
  if (!isRequestPipeline(env)) return;
  throw refusal({
    code: "request-pipeline",
    problem: "This job runs for a merge or pull request, whose code is not merged yet, so it may not release",
    next: 'Release in the pipeline of the target branch. To preview the version here, run "tagwright status"',
  });
}

/** Refuses a branch outside `release.branches`. `isNamed` tells that the user gave the branch. */
export async function checkBranch({ project }: Context, to: Destination, isNamed: boolean): Promise<void> {
  const { release: { branches: configured }, scm } = project.config;
  if (!configured && scm.tag_scope === "merged") return;
  const patterns = configured ?? USUAL;
  const isListed = (branch: string): boolean => patterns.some((pattern) => matchesGlob(pattern, branch));
  const refuse = (problem: string, next: string): Error =>
    refusal({
      code: "branch-not-allowed",
      problem: `${problem} (${patterns.join(", ") || "none"}${configured ? "" : " or the remote's default"})`,
      next,
    });

  if (to.branch === undefined) {
    const head = await to.repo.commitOf();
    const others = configured ? [] : [await to.defaultBranch()];
    for (const branch of [...(await to.tips()).keys()].filter(isListed)) others.unshift(branch);
    for (const branch of others) if (await to.holds(branch, head)) return;
    throw refuse(
      `HEAD is detached at a commit that is on no release branch of ${to.remote}`,
      "Pass --branch BRANCH, or check one out",
    );
  }
  // A topic branch that was made from origin/main follows it, and must not be released to it.
  const local = isNamed ? undefined : await currentBranch(to.repo.git);
  for (const branch of new Set([to.branch, local ?? to.branch])) {
    if (isListed(branch) || !configured && branch === await to.defaultBranch()) continue;
    throw refuse(
      `"${branch}" is not a release branch`,
      branch === to.branch
        ? "Change to one, add this one to release.branches, or pass --merge-request"
        : `Change to one, or pass "--branch ${to.branch}" to release these commits there`,
    );
  }
}
