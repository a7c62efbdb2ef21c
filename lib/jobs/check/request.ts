import { type Commit, shortId } from "../../commits/commit.ts";
import type { CiRequest } from "../../forges/ci.ts";
import { readHeader } from "../../git/branches.ts";
import { presentCommits } from "../../git/ranges.ts";
import { resolveCommit } from "../../git/refs.ts";
import { listRemote } from "../../git/remote.ts";
import type { Repository } from "../../git/repository.ts";
import { externalFailure, hasCode } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import { noCommits, wholeRange } from "./range.ts";

/** A request's own commits, newest first: none of its target branch, and not the forge's trial merge. */
export async function commitsOfRequest(repo: Repository, request: CiRequest): Promise<Commit[]> {
  const checkedOut = await repo.commitOf();
  const trial = await trialMergeAt(repo, checkedOut, request);
  const head = trial?.head ?? request.head ?? checkedOut;
  const bases = trial ? [trial.base] : request.bases;
  const tips = trial || request.basesSuffice ? [] : await targetTip(repo, request);
  await bring(repo, [head, ...bases, ...tips]);

  let commits = await wholeRange(repo, { to: [head], from: [...bases, ...tips] });
  // A job that runs again after the merge finds the request in its target.
  if (commits.length === 0 && bases.length > 0) commits = await wholeRange(repo, { to: [head], from: bases });
  if (commits.length > 0) return commits;
  throw noCommits({
    code: "no-commits",
    problem: "The request has no commit that its target branch lacks",
    next: "Check out the request's own commit, or add --no-raise 3 if it may be empty",
  });
}

async function trialMergeAt(
  repo: Repository,
  id: string,
  request: CiRequest,
): Promise<{ base: string; head: string } | undefined> {
  if (request.basesSuffice || id === request.head) return undefined;
  const { parents: [base, head], message } = await readHeader(repo.git, id);
  if (!base || !head) return undefined;
  const isTrial = request.head
    ? head === request.head
    : id === request.trialMerge || message.startsWith(`Merge ${head} into `);
  return isTrial ? { base, head } : undefined;
}

/** The target branch as the remote has it now, else as this clone last saw it. */
async function targetTip(repo: Repository, { targetBranch = "", bases }: CiRequest): Promise<string[]> {
  const remote = await repo.remote();
  const name = await repo.configuredRemote() ?? "origin";
  const known = await resolveCommit(repo.git, `refs/remotes/${name}/${targetBranch}`);
  try {
    const tip = remote && (await listRemote(repo.git, remote, { branches: true })).branches.get(targetBranch);
    if (tip) return [tip];
  } catch (error) {
    // A full checkout often keeps no credentials, and needs none.
    if (!known || !hasCode(error, "remote-unreachable")) throw error;
  }
  if (known || bases.length > 0) return known ? [known] : [];
  throw externalFailure({
    code: "unknown-target",
    problem: `Cannot find the request's target branch "${targetBranch}"`,
    next: repo.options.offline
      ? "Leave out --offline, or fetch that branch"
      : "Fetch it, or give --rev-range",
  });
}

/** Fetches the commits that the clone lacks, and writes no ref. */
async function bring(repo: Repository, ids: string[]): Promise<void> {
  const present = await presentCommits(repo.git, ids);
  const lacking = [...new Set(ids)].filter((id) => !present.includes(id));
  if (lacking.length === 0) return;
  const remote = await repo.remote();
  if (!remote) {
    throw externalFailure({
      code: "shallow-history",
      problem: `This clone lacks ${lacking.map(shortId).join(" and ")}, which the request's range needs`,
      next: `${repo.options.offline ? "Leave out --offline, or clone" : "Clone"} with the whole history`,
    });
  }
  report.note(`Fetching the request's commits from ${remote}`);
  await repo.fetch(lacking);
}
