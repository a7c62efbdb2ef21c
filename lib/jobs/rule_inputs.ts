import type { Commit } from "../commits/commit.ts";
import { allowancesOf } from "../config/allowances.ts";
import { readSource } from "../formats/source.ts";
import { checkRefName } from "../git/names.ts";
import { readObjects } from "../git/objects.ts";
import { resolveCommit } from "../git/refs.ts";
import type { ChangelogFile, NewCommits } from "../rules/rule.ts";
import { hasCode } from "../support/errors.ts";
import { relative } from "../support/paths.ts";
import { formatOf } from "./changelog/setup.ts";
import { commitsOfRequest } from "./check/request.ts";
import type { Context } from "./context.ts";
import { commitsBetween, historyTags } from "./history.ts";

/** The changelog in a commit, or else in the work tree, with the edits planned so far. */
export async function readChangelogFile(context: Context, commit?: string): Promise<ChangelogFile> {
  const { project, repo } = context;
  const { path } = project.config.changelog;
  const inTree = commit && repo().pathInTree(path);
  const [bytes] = inTree ? await readObjects(repo().git, [`${commit}:${inTree}`]) : [];
  const { text } =
    (inTree ? readSource({ read: () => bytes, list: () => [] }, path) : context.drafts.read(path)) ?? {};
  return { path, name: relative(project.base, path), format: formatOf(context), text };
}

async function notOnBranch(context: Context, branch: string, head?: string): Promise<Commit[]> {
  const repo = context.repo();
  const name = await repo.configuredRemote();
  const isKnown = await repo.remote() ||
    (name && await resolveCommit(repo.git, `refs/remotes/${name}/${branch}`));
  const local = !isKnown && await resolveCommit(repo.git, `refs/heads/${branch}`);
  if (local) return await commitsBetween(context, [local], head);
  try {
    return await commitsOfRequest(repo, { targetBranch: branch, bases: [], basesSuffice: false, head });
  } catch (error) {
    if (hasCode(error, "no-commits")) return [];
    throw error;
  }
}

/** The commits that the target branch lacks under the branch strategy, else those that are in no release. */
export async function readNewCommits(context: Context, head?: string): Promise<NewCommits> {
  const { config: { scm, commits: config }, convention } = context.project;
  const branch = scm.version_strategy === "branch" && scm.target_branch;
  const commits = branch
    ? await notOnBranch(context, checkRefName("branch", branch), head)
    : await commitsBetween(context, (await historyTags(context)).map((tag) => tag.commit), head);
  const scope = branch ? `not on ${branch}` : "not yet released";
  return { commits, scope, convention, config, allowed: allowancesOf(context.project.config) };
}
