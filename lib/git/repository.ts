import type { ForgeSettings } from "../forges/target.ts";
import { disk, realPath, statOf } from "../support/disk.ts";
import { badInput, externalFailure, hasCode, type UserError } from "../support/errors.ts";
import { once } from "../support/once.ts";
import { isInside, join, relative, resolve } from "../support/paths.ts";
import { report } from "../support/report.ts";
import type { TagRef } from "../tags/versions.ts";
import { findWorkTree, Git, notARepository } from "./git.ts";
import { type LocalRefs, localRefs, resolveCommit, tagRef } from "./refs.ts";
import { fetchRefs, listRemote } from "./remote.ts";
import { type GitSettings, readSettings, remoteNames } from "./settings.ts";

export interface RepositoryOptions {
  /** The configured remote. With none: `origin`, else the only one. */
  remote?: string;
  /** Which token may stand in for git's own credentials. */
  forge?: ForgeSettings;
  offline: boolean;
  /** Fetch objects when they are needed, but write no ref. */
  dryRun: boolean;
}

/** What a command knows of a repository and its remote. Each fact is asked of git once. */
export class Repository {
  readonly git: Git;
  readonly root: string;
  #listed: Promise<LocalRefs> | undefined;
  #tags: Promise<TagRef[]> | undefined;
  #isWhole = false;
  #deepening: Promise<void> | undefined;

  constructor(folder: string, readonly options: RepositoryOptions) {
    const root = findWorkTree(folder) ?? (Deno.env.get("GIT_DIR") && folder);
    if (!root) throw notARepository();
    this.root = root;
    this.git = new Git(root, options.forge);
  }

  readonly settings: () => Promise<GitSettings> = once(() => readSettings(this.git));

  /** Undefined before the first commit. It costs no process once the tags have been asked for. */
  readonly head: () => Promise<string | undefined> = once(async () =>
    this.#listed ? (await this.#listed).head : await resolveCommit(this.git, "HEAD")
  );

  async commitOf(revision = "HEAD"): Promise<string> {
    const commit = await (revision === "HEAD" ? this.head() : resolveCommit(this.git, revision));
    if (commit) return commit;
    throw badInput(
      revision === "HEAD"
        ? { code: "no-commit", problem: "The repository has no commit yet", next: "Commit your files first" }
        : {
          code: "unknown-revision",
          problem: `"${revision}" names no commit`,
          next: "Give a branch, tag or commit id that this clone has",
        },
    );
  }

  /** A path as git names it, or undefined for one outside the work tree. */
  pathInTree(path: string): string | undefined {
    const [real, root] = [realPath(path), realPath(this.root)];
    return isInside(real, root) ? relative(root, real) : undefined;
  }

  /** A file of git's own, such as `index`, also from a linked work tree. */
  async gitPath(name: string): Promise<string> {
    const plain = join(this.root, ".git");
    if (name === "shallow" && !Deno.env.get("GIT_DIR") && statOf(plain)?.isDirectory) {
      return join(plain, name);
    }
    return resolve(this.root, await this.git.run(["rev-parse", "--git-path", name]));
  }

  /** The remote to use: none when there is none, or under `--offline`. */
  readonly remote: () => Promise<string | undefined> = once(async () =>
    this.options.offline ? undefined : await this.configuredRemote()
  );

  /** The remote's name, whether or not it may be contacted. */
  async configuredRemote(): Promise<string | undefined> {
    const names = remoteNames(await this.settings());
    const wanted = this.options.remote ?? "origin";
    if (names.includes(wanted)) return wanted;
    if (names.length === 0 && wanted === "origin") return undefined;
    if (names.length === 1 && !this.options.remote) return names[0];
    throw externalFailure({
      code: "unknown-remote",
      problem: `The repository has no remote named "${wanted}"`,
      next: names.length
        ? `Set scm.remote_name to one of: ${names.join(", ")}`
        : 'Add it with "git remote add"',
    });
  }

  /** The remote's tags, or undefined when no remote is in use. */
  readonly remoteTags: () => Promise<TagRef[] | undefined> = once(async () => {
    if (this.options.offline) return undefined;
    // The usual name is nearly always right, and trying it first saves a process.
    const guess = this.options.remote ?? "origin";
    let failure: unknown;
    try {
      // git would take an address or a folder too, and a config file may only name a remote.
      const isOnlyAName = /^\w[\w.-]*$/.test(guess) &&
        !["", ".git", ".bundle"].some((ending) => statOf(join(this.root, guess + ending)));
      if (isOnlyAName) return (await listRemote(this.git, guess)).tags;
    } catch (error) {
      if (!hasCode(error, "remote-unreachable")) throw error;
      failure = error;
    }
    const remote = await this.remote();
    if (failure && remote === guess) throw failure;
    return remote === undefined ? undefined : (await listRemote(this.git, remote)).tags;
  });

  /** This clone's tags, and those that `fetchTags` has brought. */
  tags(): Promise<TagRef[]> {
    return this.#tags ??= (this.#listed = localRefs(this.git)).then(({ tags }) => tags);
  }

  /** Brings those of the remote's tags that this clone has no tag named for. */
  async fetchTags(wanted: TagRef[]): Promise<void> {
    const local = await this.tags();
    const have = new Set(local.map((tag) => tag.name));
    const lacking = wanted.filter((tag) => !have.has(tag.name));
    if (lacking.length === 0) return;
    const refs = lacking.map((tag) => tagRef(tag.name));
    await this.fetch(this.options.dryRun ? refs : refs.map((ref) => `${ref}:${ref}`));
    this.#tags = Promise.resolve([...local, ...lacking]);
  }

  async fetch(refspecs: string[]): Promise<void> {
    const remote = await this.remote();
    if (remote) await fetchRefs(this.git, remote, { refspecs });
  }

  /** The commits whose parents a shallow clone lacks. None in a whole clone. */
  async cutCommits(): Promise<string[]> {
    if (this.#isWhole) return [];
    const bytes = disk.read(await this.#shallowFile());
    this.#isWhole = !bytes;
    return bytes ? new TextDecoder().decode(bytes).split("\n").filter(Boolean) : [];
  }

  readonly #shallowFile: () => Promise<string> = once(() => this.gitPath("shallow"));

  /** Fetches the history that a shallow clone lacks, or refuses. */
  async completeHistory(): Promise<void> {
    if ((await this.cutCommits()).length === 0) return;
    const remote = await this.remote();
    if (!remote) throw cutHistory(this.options.offline);
    if (this.#deepening) {
      await this.#deepening;
      if ((await this.cutCommits()).length === 0) return;
      throw cutHistory(this.options.offline);
    }
    report.note(`Fetching the history that this shallow clone lacks from ${remote}`);
    await (this.#deepening = fetchRefs(this.git, remote, { refspecs: [], unshallow: true }));
  }
}

export function cutHistory(offline: boolean): UserError {
  return externalFailure({
    code: "shallow-history",
    problem: "This shallow clone lacks history that the answer depends on",
    next: `${offline ? "Leave out --offline, or run" : "Run"} "git fetch --unshallow --tags"`,
  });
}
