import type { Commit } from "../commits/commit.ts";

export const NONE = -1;

/** A number below 2^16 from an id's first characters, which costs far less than hashing all of it. */
function bucketOf(id: string): number {
  let bucket = 0;
  for (let at = 0; at < 5; at++) bucket = (bucket * 61 + id.charCodeAt(at)) & 0xffff;
  return bucket;
}

/** A walk's commits by their position in it. A parent outside the walk has a position too, after them. */
export class Graph {
  readonly walked: number;
  readonly size: number;
  /** The positions of the marked commits, and of each parent that does not follow its child. */
  readonly places: Map<string, number> = new Map();
  /** The parents of the commit at `n` are from `#starts[n]` up to `#starts[n + 1]`. */
  readonly #parents: number[] = [];
  readonly #starts: Int32Array;

  constructor(commits: readonly Commit[], marked: string[]) {
    // Most commits are followed by their parent, so only the others are looked up by id.
    const isNext = (id: string, at: number): boolean => commits[at + 1]?.id === id;
    const wanted = new Set(marked);
    commits.forEach(({ parents }, at) => {
      for (const id of parents) if (!isNext(id, at)) wanted.add(id);
    });
    const buckets = new Uint8Array(1 << 16);
    for (const id of wanted) buckets[bucketOf(id)] = 1;
    commits.forEach(({ id }, at) => buckets[bucketOf(id)] && wanted.has(id) && this.places.set(id, at));

    let size = this.walked = commits.length;
    this.#starts = new Int32Array(size + 1);
    commits.forEach(({ parents }, at) => {
      for (const id of parents) {
        this.#parents.push(
          isNext(id, at) ? at + 1 : this.places.get(id) ?? this.places.set(id, size++).get(id)!,
        );
      }
      this.#starts[at + 1] = this.#parents.length;
    });
    this.size = size;
  }

  /** The highest of the values of a commit's parents. */
  highestParent(values: Int32Array, at: number): number {
    let highest = NONE;
    for (let edge = this.#starts[at]!; edge < this.#starts[at + 1]!; edge++) {
      highest = Math.max(highest, values[this.#parents[edge]!]!);
    }
    return highest;
  }

  /** Brings the values of a commit's parents down to its own. */
  lowerParents(values: Int32Array, at: number): void {
    for (let edge = this.#starts[at]!; edge < this.#starts[at + 1]!; edge++) {
      const parent = this.#parents[edge]!;
      values[parent] = Math.min(values[parent]!, values[at]!);
    }
  }
}
