import type { Commit } from "./commit.ts";

const REVERTED = /^This reverts commit ([0-9a-f]{7,64})\b/gim;
// The Conventional Commits site suggests this form: "revert: ..." with the ids in a footer.
const REFERRED = /^Refs: ([0-9a-f, ]+)$/m;
const SQUASH_LIST = /\n\* /;

function revertedIds(message: string): string[] {
  const ids = [...message.matchAll(REVERTED)].map((match) => match[1]!);
  if (ids.length > 0 || !/^revert\b/i.test(message)) return ids;
  return REFERRED.exec(message)?.[1]?.match(/\w{7,}/g) ?? [];
}

function reachedFrom(start: string | undefined, byId: Map<string, Commit>): Set<Commit> {
  const reached = new Set<Commit>();
  const add = (id = "") => byId.has(id) && reached.add(byId.get(id)!);
  add(start);
  for (const commit of reached) commit.parents.forEach((id) => add(id));
  return reached;
}

/** A commit, and for a merge also those that it brought in. */
function undoneWith(target: Commit, byId: Map<string, Commit>): Commit[] {
  if (target.parents.length < 2) return [target];
  return [...reachedFrom(target.id, byId).difference(reachedFrom(target.parents[0], byId))];
}

/** The range, newest first, without merges and without each commit that it also reverts, and that revert. */
export function withoutMergesAndReverts(commits: Commit[]): Commit[] {
  // Most ranges revert nothing, and need no index.
  if (!commits.some(({ message }) => /revert/i.test(message))) {
    return commits.filter((each) => each.parents.length < 2);
  }
  const byId = new Map(commits.map((commit) => [commit.id, commit]));
  const byPrefix = Map.groupBy(commits, ({ id }) => id.slice(0, 7));
  const cancelled = new Set<Commit>();
  // Newest first, so a revert that was itself reverted cancels nothing.
  for (const commit of commits) {
    if (cancelled.has(commit) || commit.parents.length > 1) continue;
    const ids = revertedIds(commit.message);
    const targets = ids.flatMap((id) => byPrefix.get(id.slice(0, 7))?.find((c) => c.id.startsWith(id)) ?? []);
    for (const target of new Set(targets)) undoneWith(target, byId).forEach((each) => cancelled.add(each));
    const isOnlyRevert = ids.length > 0 && targets.length === ids.length && !SQUASH_LIST.test(commit.message);
    if (isOnlyRevert) cancelled.add(commit);
  }
  return commits.filter((commit) => commit.parents.length < 2 && !cancelled.has(commit));
}

/** Whether a range holds both a merge and its revert. */
export function revertsAMerge(commits: Commit[]): boolean {
  if (commits.every(({ parents }) => parents.length < 2)) return false;
  const reverted = commits.flatMap(({ message }) => /revert/i.test(message) ? revertedIds(message) : []);
  return commits.some(({ id, parents }) =>
    parents.length > 1 && reverted.some((each) => id.startsWith(each))
  );
}
