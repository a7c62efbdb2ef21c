import type { Commit } from "../commits/commit.ts";
import type { VersionTag } from "../tags/versions.ts";
import { Graph, NONE } from "./graph.ts";

/** The commits that one tag was the first to contain. With no tag: those that none contains. */
export interface Stretch {
  tag?: VersionTag;
  /** The latest of the tags that it builds on. */
  previous?: VersionTag;
  commits: Commit[];
}

/**
 * Gives each commit to the first release that contains it, in time linear in the history. Of two tags, an ancestor
 * comes first, and else the lower version. Dates play no part.
 *
 * `commits` has children before parents and `tags` the highest first. The result is newest first, and has only the
 * tags on those commits.
 */
export function assignCommits(
  commits: readonly Commit[],
  tags: readonly VersionTag[],
): Stretch[] {
  const graph = new Graph(commits, tags.map((tag) => tag.commit));
  const { places, size } = graph;
  const ordered = inReleaseOrder(tags.filter((tag) => places.has(tag.commit)), graph);
  const stretches: Stretch[] = [...ordered.map((tag) => ({ tag, commits: [] })), { commits: [] }];

  const owner = new Int32Array(size).fill(ordered.length);
  const latest = new Int32Array(size).fill(NONE);
  ordered.forEach((tag, rank) => {
    const at = places.get(tag.commit)!;
    owner[at] = Math.min(owner[at]!, rank);
    stretches[rank]!.previous = ordered[latest[at]!];
    latest[at] = rank;
  });
  commits.forEach((commit, at) => {
    stretches[owner[at]!]!.commits.push(commit);
    graph.lowerParents(owner, at);
  });
  for (let at = commits.length - 1; at >= 0; at--) {
    const below = graph.highestParent(latest, at);
    if (latest[at] === NONE) latest[at] = below;
    else stretches[owner[at]!]!.previous = ordered[below];
  }
  stretches.at(-1)!.previous = ordered.at(-1);

  return stretches.filter(({ tag, commits: own }) =>
    tag ? places.get(tag.commit)! < commits.length : own.length > 0
  ).reverse();
}

/** Oldest first: by the highest version that each tag contains, which never falls from parent to child. */
function inReleaseOrder(tags: VersionTag[], graph: Graph): VersionTag[] {
  const { places, size } = graph;
  const rising = tags.reverse();
  const placeOf = (tag: VersionTag): number => places.get(tag.commit)!;
  const contained = new Int32Array(size).fill(NONE);
  rising.forEach((tag, rank) => contained[placeOf(tag)] = rank);
  for (let at = graph.walked - 1; at >= 0; at--) {
    contained[at] = Math.max(contained[at]!, graph.highestParent(contained, at));
  }
  return rising.sort((a, b) => contained[placeOf(a)]! - contained[placeOf(b)]! || placeOf(b) - placeOf(a));
}
