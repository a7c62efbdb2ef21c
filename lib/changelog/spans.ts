import type { Commit } from "../commits/commit.ts";
import type { VersionTag } from "../tags/versions.ts";

/** The commits that one tag was the first to contain. With no tag: those that none contains. */
export interface Stretch {
  tag?: VersionTag;
  /** The latest of the tags that it builds on. */
  previous?: VersionTag;
  commits: Commit[];
}

const NONE = -1;

/**
 * Gives each commit to the first release that contains it, in time linear in the history. Of two tags, an ancestor
 * comes first, and else the lower version. Dates play no part.
 *
 * `commits` has children before parents and `tags` the highest first. The result is newest first, and has only the
 * tags on those commits. `keep` drops commits from it, but not from the graph.
 */
export function assignCommits(
  commits: readonly Commit[],
  tags: readonly VersionTag[],
  keep?: (commit: Commit) => boolean,
): Stretch[] {
  const { places, parents, size } = graphOf(commits, tags);
  const ordered = inReleaseOrder(tags.filter((tag) => places.has(tag.commit)), { places, parents, size });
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
    if (!keep || keep(commit)) stretches[owner[at]!]!.commits.push(commit);
    for (const parent of parents[at]!) owner[parent] = Math.min(owner[parent]!, owner[at]!);
  });
  for (let at = commits.length - 1; at >= 0; at--) {
    const below = highestOf(latest, parents[at]!);
    if (latest[at] === NONE) latest[at] = below;
    else stretches[owner[at]!]!.previous = ordered[below];
  }
  stretches.at(-1)!.previous = ordered.at(-1);

  return stretches.filter(({ tag, commits: own }) =>
    tag ? places.get(tag.commit)! < commits.length : own.length > 0
  ).reverse();
}

/** The history with numbers for ids. A parent outside the walk has one too, after the commits. */
interface Graph {
  size: number;
  parents: number[][];
  /** Of the commits that a tag or a distant child names. */
  places: Map<string, number>;
}

/** Most commits are followed by their parent, so only the others are looked up by id. */
function graphOf(commits: readonly Commit[], tags: readonly VersionTag[]): Graph {
  const isNext = (id: string, at: number): boolean => commits[at + 1]?.id === id;
  const wanted = new Set(tags.map((tag) => tag.commit));
  commits.forEach(({ parents }, at) => {
    for (const id of parents) if (!isNext(id, at)) wanted.add(id);
  });
  const places = new Map<string, number>();
  commits.forEach(({ id }, at) => wanted.has(id) && places.set(id, at));
  let size = commits.length;
  const parents = commits.map((commit, at) =>
    commit.parents.map((id) => isNext(id, at) ? at + 1 : places.get(id) ?? places.set(id, size++).get(id)!)
  );
  return { size, parents, places };
}

function highestOf(values: Int32Array, places: number[]): number {
  let highest = NONE;
  for (const at of places) highest = Math.max(highest, values[at]!);
  return highest;
}

/** Oldest first: by the highest version that each tag contains, which never falls from parent to child. */
function inReleaseOrder(tags: VersionTag[], { places, parents, size }: Graph): VersionTag[] {
  const rising = tags.reverse();
  const placeOf = (tag: VersionTag): number => places.get(tag.commit)!;
  const contained = new Int32Array(size).fill(NONE);
  rising.forEach((tag, rank) => contained[placeOf(tag)] = rank);
  for (let at = parents.length - 1; at >= 0; at--) {
    contained[at] = Math.max(contained[at]!, highestOf(contained, parents[at]!));
  }
  return rising.sort((a, b) => contained[placeOf(a)]! - contained[placeOf(b)]! || placeOf(b) - placeOf(a));
}
