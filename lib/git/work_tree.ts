import { inBatches } from "../support/process.ts";
import type { Git, GitOptions, GitResult } from "./git.ts";

/** The two status letters (index, then work tree) of each path that differs from HEAD. `??` is untracked. */
export type Status = Map<string, string>;

function fields(output: string): string[] {
  return output.split("\0").filter(Boolean);
}

function nulEnded(lines: string[]): string {
  return lines.map((line) => `${line}\0`).join("");
}

export async function readStatus(git: Git): Promise<Status> {
  const output = await git.run([
    ...["--no-optional-locks", "status", "--porcelain=v1", "-z"],
    ...["--untracked-files=all", "--no-renames", "--ignore-submodules=dirty"],
  ]);
  const status: Status = new Map();
  // A path that is deleted in the index but still on disk is listed twice, the tracked form first.
  for (const entry of fields(output).reverse()) status.set(entry.slice(3), entry.slice(0, 2));
  return status;
}

/** Those of the paths that git ignores and does not track. */
export async function ignoredAmong(git: Git, paths: string[]): Promise<Set<string>> {
  if (paths.length === 0) return new Set();
  const input = nulEnded(paths.map((path) => `./${path}`));
  const { stdout } = await git.attempt(["check-ignore", "-z", "--stdin"], { input });
  return new Set(fields(stdout).map((path) => path.slice(2)));
}

/** Writes files anew from the index. */
export async function checkOut(git: Git, paths: string[]): Promise<void> {
  if (paths.length) await git.run(["checkout-index", "--force", "-z", "--stdin"], { input: nulEnded(paths) });
}

/** A stored file (`HEAD:PATH`, `:0:PATH`) as it would be on disk, line ends converted. */
export async function readAsCheckedOut(git: Git, name: string): Promise<Uint8Array | undefined> {
  const result = await git.attempt(["cat-file", "--filters", name]);
  return result.ok ? result.bytes : undefined;
}

/** The real index, or a private one that leaves the user's staged work alone. */
export class Index {
  readonly #options: GitOptions;

  constructor(readonly git: Git, file?: string) {
    this.#options = file ? { env: { GIT_INDEX_FILE: file } } : {};
  }

  #run(args: string[], input?: string | Uint8Array): Promise<string> {
    return this.git.run(args, { ...this.#options, input });
  }

  async resetTo(commit: string | undefined): Promise<void> {
    await this.#run(["read-tree", "--no-recurse-submodules", ...commit ? ["--reset", commit] : ["--empty"]]);
  }

  /** Takes paths as they are on disk. */
  async stage(paths: string[]): Promise<void> {
    if (paths.length) {
      await this.#run(["update-index", "--add", "--remove", "-z", "--stdin"], nulEnded(paths));
    }
  }

  /** Gives a tracked path other content than the disk has. */
  async stageContent(path: string, content: Uint8Array): Promise<void> {
    const id = await this.#run(["hash-object", "-w", `--path=${path}`, "--stdin"], content);
    const entry = await this.#run(["--literal-pathspecs", "ls-files", "--stage", "--", path]);
    await this.#run(["update-index", "--add", "--cacheinfo", entry.slice(0, 6) || "100644", id, path]);
  }

  /** Those of the paths whose changes the user has told git to overlook, with the option that does so. */
  async overlooked(paths: string[]): Promise<Map<string, string>> {
    const entries: string[] = [];
    for (const batch of inBatches(paths)) {
      entries.push(
        ...fields(await this.#run(["--literal-pathspecs", "ls-files", "-v", "-z", "--", ...batch])),
      );
    }
    return new Map(
      entries.filter((entry) => /^[hsS]/.test(entry))
        .map((entry) => [entry.slice(2), entry[0] === "h" ? "--assume-unchanged" : "--skip-worktree"]),
    );
  }

  async overlook(paths: Map<string, string>): Promise<void> {
    for (const [path, option] of paths) await this.#run(["update-index", option, "--", path]);
  }

  async #entries(args: string[]): Promise<string[]> {
    const changes = (await this.#run(args)).matchAll(/:\d+ (\d+) \w+ (\w+) \w+\0([^\0]+)\0/g);
    return [...changes].map(([, mode, id, path]) => `${mode} ${id}\t${path}`);
  }

  /** What the commit at HEAD changed, for `take`. */
  entriesOfHead(): Promise<string[]> {
    return this.#entries(["diff-tree", "-r", "-z", "--root", "--no-commit-id", "--no-renames", "HEAD", "--"]);
  }

  /** What differs from a commit, or all before the first commit, for `take`. */
  async entriesSince(commit: string | undefined): Promise<string[]> {
    if (commit) return await this.#entries(["diff-index", "--cached", "--no-renames", "-z", commit, "--"]);
    return fields(await this.#run(["ls-files", "--stage", "-z"]));
  }

  /** Takes over these entries, and nothing else. */
  async take(entries: string[]): Promise<void> {
    await this.#run(["update-index", "-z", "--index-info"], nulEnded(entries));
    await this.git.attempt(["update-index", "-q", "--refresh"], this.#options);
  }

  async unstage(paths: string[]): Promise<void> {
    const args = ["--literal-pathspecs", "reset", "--quiet", "--pathspec-from-file=-", "--pathspec-file-nul"];
    if (paths.length) await this.#run(args, nulEnded(paths));
  }

  commit(message: string, { verify }: { verify: boolean }): Promise<GitResult> {
    const args = ["-c", "i18n.commitEncoding=UTF-8", "commit", "--quiet", "--cleanup=whitespace", "--file=-"];
    return this.git.attempt(verify ? args : [...args, "--no-verify"], { ...this.#options, input: message });
  }
}
