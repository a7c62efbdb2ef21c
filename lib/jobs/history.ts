import type { Commit } from "../commits/commit.ts";
import { ancestry, isAncestor, type Order, readCommits } from "../git/log.ts";
import { mergeTags, type VersionTag, versionTags } from "../tags/versions.ts";
import type { Context } from "./context.ts";

/** The version tags that the remote has now, or this clone's when no remote is in use. Highest first. */
export async function publishedTags({ project, repo }: Context): Promise<VersionTag[]> {
  return versionTags(await repo().remoteTags() ?? await repo().tags(), project.tagging);
}

/** This clone's version tags, after it has fetched those that it lacks. */
export async function fetchedTags(context: Context): Promise<VersionTag[]> {
  const { project, repo } = context;
  await repo().fetchTags(await publishedTags(context));
  return versionTags(mergeTags(await repo().remoteTags() ?? [], await repo().tags()), project.tagging);
}

/** The version tags for reading history. The remote is asked only when this clone's cannot be all of them. */
export async function historyTags(context: Context): Promise<VersionTag[]> {
  const repo = context.repo();
  const local = versionTags(await repo.tags(), context.project.tagging);
  return local.length > 0 && (await repo.cutCommits()).length === 0 ? local : await fetchedTags(context);
}

/** The highest of the tags that `tag_scope` counts for a commit. */
export async function highestInScope(
  context: Context,
  tags: readonly VersionTag[],
  commit?: string,
): Promise<VersionTag | undefined> {
  const [highest] = tags;
  if (!highest || context.project.config.scm.tag_scope === "all") return highest;
  const repo = context.repo();
  const tip = commit ?? await repo.head();
  if (!tip) return undefined;
  if (await isAncestor(repo.git, highest.commit, tip)) return highest;
  await repo.completeHistory();
  const reached = await ancestry(repo.git, tip);
  return tags.find((tag) => reached.has(tag.commit));
}

/** The commits that `to` reaches and none of `from` does, newest first. A shallow clone is deepened if need be. */
export async function commitsBetween(
  context: Context,
  from: string[],
  to?: string,
  order?: Order,
): Promise<Commit[]> {
  const repo = context.repo();
  const tip = to ?? await repo.head();
  if (!tip) return [];
  const [commits, cut] = await Promise.all([
    readCommits(repo.git, { to: [tip], from }, order),
    repo.cutCommits(),
  ]);
  if (cut.length === 0) return commits;
  // Behind a merge, the cut may hide that a commit is an ancestor of `from`.
  const mayBeWrong = commits.some(({ id }) => cut.includes(id)) ||
    (commits.some(({ parents }) => parents.length > 1) && await repo.remote() !== undefined);
  if (!mayBeWrong) return commits;
  await repo.completeHistory();
  return await readCommits(repo.git, { to: [tip], from }, order);
}
