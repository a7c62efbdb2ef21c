import type { Commit } from "../commits/commit.ts";
import type { Range } from "./log.ts";

const NONE = -1;

/** The commits of one walk, which answer for any range inside it without git. */
export class Walked {
  readonly #places = new Map<string, number>();
  /** Each commit's first parent, and apart from them the few other parents. */
  readonly #first: Int32Array;
  readonly #others: (number[] | undefined)[];

  /** `floor` is where the walk stopped: it and its ancestors were not read. With none, nothing is left out. */
  constructor(readonly commits: Commit[], readonly floor?: string) {
    commits.forEach(({ id }, at) => this.#places.set(id, at));
    if (floor) this.#places.set(floor, commits.length);
    // A parent with no place is an ancestor of the floor.
    const placeOf = (id = ""): number => this.#places.get(id) ?? NONE;
    this.#first = new Int32Array(commits.length + 1).fill(NONE);
    commits.forEach(({ parents }, at) => this.#first[at] = placeOf(parents[0]));
    this.#others = commits.map(({ parents }) =>
      parents.length > 1 ? parents.slice(1).map(placeOf) : undefined
    );
  }

  /** A range's commits in the walk's order. Undefined when the answer depends on a commit that was not read. */
  between({ to, from }: Range): Commit[] | undefined {
    if (![...to, ...from].every((id) => this.#places.has(id))) return undefined;
    const marks = new Uint8Array(this.commits.length + 1);
    this.#mark(marks, from, 1);
    if (this.floor && marks[this.commits.length] === 0) return undefined;
    this.#mark(marks, to, 2);
    const found: Commit[] = [];
    for (let at = 0; at < this.commits.length; at++) if (marks[at] === 2) found.push(this.commits[at]!);
    return found;
  }

  #mark(marks: Uint8Array, starts: string[], mark: number): void {
    const waiting = starts.map((id) => this.#places.get(id)!);
    while (waiting.length > 0) {
      for (let at = waiting.pop()!; at !== NONE && marks[at] === 0; at = this.#first[at]!) {
        marks[at] = mark;
        if (this.#others[at]) waiting.push(...this.#others[at]!);
      }
    }
  }
}
