import type { Commit } from "../commits/commit.ts";
import { revertsAMerge, withoutMergesAndReverts } from "../commits/counted.ts";
import { ancestry, childrenFirst, isAncestor, type Order, type Range, readCommits } from "../git/log.ts";
import type { Repository } from "../git/repository.ts";
import { indexOf } from "../tags/tag_index.ts";
import { mergeTags, type TagRef, type VersionTag } from "../tags/versions.ts";
import type { Context } from "./context.ts";
import type { Shared } from "./workspace/history.ts";

/** The project's version tags among one of the repository's lists, highest first. */
export function ownTags({ project }: Context, refs: readonly TagRef[]): VersionTag[] {
  return indexOf(refs).of(project.tagging, project.package !== undefined);
}

/** The version tags that the remote has now, or this clone's when no remote is in use. Highest first. */
export async function publishedTags(context: Context): Promise<VersionTag[]> {
  return ownTags(context, await context.repo().remoteTags() ?? await context.repo().tags());
}

/** The remote's tags, and those that only this clone has. */
export async function knownRefs(repo: Repository): Promise<TagRef[]> {
  return mergeTags(await repo.remoteTags() ?? [], await repo.tags());
}

const fetched = new WeakMap<Repository, Promise<TagRef[]>>();

async function fetchTagsOf(repo: Repository, projects: readonly Context[]): Promise<TagRef[]> {
  await repo.fetchTags((await Promise.all(projects.map(publishedTags))).flat());
  return await knownRefs(repo);
}

/** This clone's version tags, after it has fetched those that it lacks. One fetch serves every package. */
export async function fetchedTags(context: Context): Promise<VersionTag[]> {
  const { workspace } = context;
  const repo = context.repo();
  if (!workspace) return ownTags(context, await fetchTagsOf(repo, [context]));
  if (!fetched.has(repo)) fetched.set(repo, fetchTagsOf(repo, workspace.all));
  return ownTags(context, await fetched.get(repo)!);
}

/** The version tags for reading history. The remote is asked only when this clone's cannot be all of them. */
export async function historyTags(context: Context): Promise<VersionTag[]> {
  const repo = context.repo();
  const local = ownTags(context, await repo.tags());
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
  const isReached = context.project.package
    ? (await readShared(context, { to: [highest.commit], from: [tip] })).commits.length === 0
    : await isAncestor(repo.git, highest.commit, tip);
  return isReached ? highest : (await tagsWithin(context, tip, tags))[0];
}

/** Those of the tags that a commit contains. It reads the whole graph, so it is for the rare cases. */
export async function tagsWithin(
  context: Context,
  tip: string,
  tags: readonly VersionTag[],
): Promise<VersionTag[]> {
  await context.repo().completeHistory();
  const reached = context.project.package
    ? new Set((await readShared(context, { to: [tip], from: [] })).commits.map(({ id }) => id))
    : await ancestry(context.repo().git, tip);
  return tags.filter((tag) => reached.has(tag.commit));
}

async function readShared(context: Context, range: Range): Promise<Shared> {
  return await (await import("./workspace/history.ts")).readShared(context, range);
}

export interface Between {
  /** The whole graph of the range, newest first. */
  commits: Commit[];
  /** For a package: whether a commit counts for it. */
  keep?: (commit: Commit) => boolean;
}

/** What `to` reaches and none of `from` does. A shallow clone is deepened if need be. */
export async function walkBetween(
  context: Context,
  from: string[],
  to?: string,
  order?: Order,
): Promise<Between> {
  const repo = context.repo();
  const tip = to ?? await repo.head();
  if (!tip) return { commits: [] };
  const range = { to: [tip], from };
  const name = context.project.package?.name;
  if (name === undefined) {
    return await readUncut(repo, async () => ({ commits: await readCommits(repo.git, range, order) }));
  }
  const { commits, keeperOf } = await readUncut(repo, () => readShared(context, range));
  return { commits: order === "topological" ? childrenFirst(commits) : commits, keep: await keeperOf(name) };
}

/** The commits of `walkBetween` that count for the project: for a package, those that touch its root. */
export async function commitsBetween(
  context: Context,
  from: string[],
  to?: string,
  order?: Order,
): Promise<Commit[]> {
  return keptOf(context, await walkBetween(context, from, to, order));
}

/** A reverted merge is settled first: what it brought in cannot be told from one package's commits alone. */
export function keptOf({ project }: Context, { commits, keep }: Between): Commit[] {
  if (!keep) return commits;
  const cancels = project.convention.counted !== undefined && revertsAMerge(commits);
  return (cancels ? withoutMergesAndReverts(commits) : commits).filter(keep);
}

async function readUncut<T extends Between>(repo: Repository, read: () => Promise<T>): Promise<T> {
  // The cut is looked at first: another package may deepen the clone during the reading.
  const [cut, found] = await Promise.all([repo.cutCommits(), read()]);
  if (cut.length === 0) return found;
  // Behind a merge, the cut may hide that a commit is an ancestor of `from`.
  const mayBeWrong = found.commits.some(({ id }) => cut.includes(id)) ||
    (found.commits.some(({ parents }) => parents.length > 1) && await repo.remote() !== undefined);
  if (!mayBeWrong) return found;
  await repo.completeHistory();
  return await read();
}
