import type { Commit } from "../commits/commit.ts";
import type { Range } from "./log.ts";

/** The commits of one walk, which answer for any range inside it without git. */
export class Walked {
  readonly #places = new Map<string, number>();
  readonly #parents: number[][];

  /** `floor` is where the walk stopped: it and its ancestors were not read. With none, nothing is left out. */
  constructor(readonly commits: Commit[], readonly floor?: string) {
    commits.forEach(({ id }, at) => this.#places.set(id, at));
    if (floor) this.#places.set(floor, commits.length);
    // Any other parent is an ancestor of the floor.
    this.#parents = commits.map(({ parents }) => parents.flatMap((id) => this.#places.get(id) ?? []));
    this.#parents.push([]);
  }

  /** A range's commits in the walk's order. Undefined when the answer depends on a commit that was not read. */
  between({ to, from }: Range): Commit[] | undefined {
    if (![...to, ...from].every((id) => this.#places.has(id))) return undefined;
    const marks = new Uint8Array(this.commits.length + 1);
    this.#mark(marks, from, 1);
    if (this.floor && marks[this.commits.length] === 0) return undefined;
    this.#mark(marks, to, 2);
    return this.commits.filter((_, at) => marks[at] === 2);
  }

  #mark(marks: Uint8Array, starts: string[], mark: number): void {
    const waiting = starts.map((id) => this.#places.get(id)!);
    while (waiting.length > 0) {
      const at = waiting.pop()!;
      if (marks[at] !== 0) continue;
      marks[at] = mark;
      const parents = this.#parents[at]!;
      for (let each = 0; each < parents.length; each++) waiting.push(parents[each]!);
    }
  }
}
