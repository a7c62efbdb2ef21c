import type { Commit } from "../../commits/commit.ts";

const REQUEST =
  /^Merge pull request (#\d+) |\nSee merge request [\w./-]*(!\d+)\s*$|^Merge[^\n]* \((#\d+)\)(?:\n|$)/;

/** What a forge adds to the subject of a squashed request. */
export const SQUASHED = / \(([#!]\d+)\)$/;

/** By commit id, the request that first brought it in, as `#12` or `!12`. The commits are newest first. */
export function requestsOf(commits: Commit[]): Map<string, string> {
  const requests = new Map<string, string>();
  if (!commits.some(({ parents }) => parents.length > 1)) return requests;
  const waiting = new Map(commits.map((commit) => [commit.id, commit]));
  // Each walk follows first parents to their end before any side, so a commit is met once, by its oldest merge.
  const walks: [string | undefined, string | undefined][] = commits.slice(0, 1).map((
    { id },
  ) => [id, undefined]);
  for (let walk; (walk = walks.pop());) {
    const [tip, request] = walk;
    for (let commit = waiting.get(tip ?? ""); commit; commit = waiting.get(commit.parents[0] ?? "")) {
      waiting.delete(commit.id);
      if (request) requests.set(commit.id, request);
      if (commit.parents.length < 2) continue;
      const own = REQUEST.exec(commit.message)?.slice(1).find(Boolean);
      for (const side of commit.parents.slice(1)) walks.push([side, own ?? request]);
    }
  }
  return requests;
}
