import type { Commit } from "./commit.ts";

/** The oldest by ancestry: dates can be in any order. */
export function oldest(commits: Commit[]): Commit[] {
  const byId = new Map(commits.map((commit) => [commit.id, commit]));
  const parents = new Set(commits.flatMap((commit) => commit.parents));
  const parentOf = (commit: Commit): Commit | undefined =>
    commit.parents.map((id) => byId.get(id)).find(Boolean);
  let first = commits.find(({ id }) => !parents.has(id));
  for (let next = first; next; next = parentOf(next)) first = next;
  return first ? [first] : [];
}
