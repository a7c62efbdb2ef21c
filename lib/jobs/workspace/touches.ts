import type { Commit } from "../../commits/commit.ts";
import { readChangedPaths } from "../../git/changed.ts";
import type { Repository } from "../../git/repository.ts";
import type { Context } from "../context.ts";

/** Which packages each commit touches. A path belongs to the innermost root that holds it. */
export class Touches {
  /** Commit ids by package name. */
  readonly #touching = new Map<string, Set<string>>();
  /** The sets of the packages that own a folder. It starts with the roots, and learns the folders below. */
  readonly #owners = new Map<string, Set<string>[]>();
  readonly #read = new Set<Commit>();

  constructor(readonly repo: Repository, packages: readonly Context[]) {
    for (const { project } of packages) {
      const commits = new Set<string>();
      this.#touching.set(project.package!.name, commits);
      const root = repo.pathInTree(project.package!.root)?.normalize();
      if (root !== undefined) this.#owners.set(root, [...this.#owners.get(root) ?? [], commits]);
    }
  }

  /** The first caller pays for its own commits alone, and the next one for all the rest of the walk. */
  async read(wanted: Commit[], walk: Commit[]): Promise<void> {
    if (this.#read.size === walk.length || wanted.every((commit) => this.#read.has(commit))) return;
    const unread = this.#read.size === 0 ? wanted : walk.filter((commit) => !this.#read.has(commit));
    await readChangedPaths(this.repo.git, unread.map(({ id }) => id), (commit, path) => {
      for (const commits of this.#ownersOf(path.normalize())) commits.add(commit);
    });
    for (const commit of unread) this.#read.add(commit);
  }

  /** Of the commits that were read, the ids of those that touch a package. */
  of(name: string): ReadonlySet<string> {
    return this.#touching.get(name)!;
  }

  /** The path itself is a root when the package is a submodule. */
  #ownersOf(path: string): Set<string>[] {
    const known = this.#owners.get(path);
    if (known || path === "") return known ?? [];
    const folder = path.slice(0, Math.max(0, path.lastIndexOf("/")));
    const owners = this.#ownersOf(folder);
    this.#owners.set(folder, owners);
    return owners;
  }
}
