/** Watches a remote's tags as a consumer would, and says what broke a promise. */

const VERSION = /^v(\d+\.\d+\.\d+)$/;

/** Written apart from the product's own ordering, so that a fault there cannot hide here. */
export function compare(a, b) {
  const [left, right] = [a, b].map((version) => version.split(".").map(Number));
  return left[0] - right[0] || left[1] - right[1] || left[2] - right[2];
}

export function aliasesOf(version) {
  const [major, minor] = version.split(".");
  return ["latest", `v${major}`, `v${major}.${minor}`];
}

export class Reader {
  problems = new Set();
  polls = 0;
  moves = 0;
  /** Each tag's `{ object, commit }` at the last poll. */
  #tags = new Map();
  /** The commits on which each alias was seen, in order. */
  #trails = new Map();

  constructor(remote) {
    this.remote = remote;
  }

  async poll() {
    const tags = new Map();
    const listing = await this.remote.git("ls-remote", "--tags", ".");
    for (const [, id, name] of listing.matchAll(/^(\w+)\trefs\/tags\/([^^\n]+)/gm)) {
      tags.set(name, { object: id, ...tags.get(name), commit: id });
    }
    for (const [name, { object }] of this.#tags) {
      if (!tags.has(name)) this.problems.add(`${name} was absent`);
      else if (VERSION.test(name) && tags.get(name).object !== object) this.problems.add(`${name} moved`);
    }
    for (const [name, { commit }] of tags) {
      if (VERSION.test(name) || this.#tags.get(name)?.commit === commit) continue;
      this.#trails.set(name, [...this.#trails.get(name) ?? [], commit]);
    }
    this.#tags = tags;
    this.polls++;
  }

  /** Polls until `work` is over, and gives its result. */
  async during(work) {
    let isOver = false;
    const done = work.finally(() => isOver = true);
    const polling = async () => {
      while (!isOver) await this.poll();
      await this.poll();
    };
    return (await Promise.all([done, polling()]))[0];
  }

  /** For when no job runs. `published` maps each released version to the commit that its job tagged. */
  audit(published) {
    const versionAt = new Map([...published].map(([version, commit]) => [commit, version]));
    const highest = new Map();
    for (const version of [...published.keys()].sort(compare)) {
      if (this.#tags.get(`v${version}`)?.commit !== published.get(version)) {
        this.problems.add(`v${version} is not on the commit that its job tagged`);
      }
      for (const alias of aliasesOf(version)) highest.set(alias, version);
    }
    for (const [alias, version] of highest) {
      const found = versionAt.get(this.#tags.get(alias)?.commit);
      if (found !== version) this.problems.add(`${alias} ended on ${found}, not on ${version}`);
    }
    for (const [alias, trail] of this.#trails) this.#checkForward(alias, trail, versionAt);
  }

  /** The remote's own log has the moves that came and went between two polls. */
  async auditLog(published) {
    const versionAt = new Map([...published].map(([version, commit]) => [commit, version]));
    for (const [alias, seen] of this.#trails) {
      const log = await Deno.readTextFile(`${this.remote.path}/logs/refs/tags/${alias}`).catch(() => "");
      const names = [...log.matchAll(/^\w+ (\w+) /gm)].map(([, id]) => `${id}^{commit}`);
      const trail = (await this.remote.git("rev-parse", ...names)).split("\n");
      // Deleting a ref deletes its log.
      if (!seen.every((commit) => trail.includes(commit))) this.problems.add(`${alias} was deleted`);
      this.#checkForward(alias, trail, versionAt);
      this.moves += names.length;
    }
  }

  #checkForward(alias, trail, versionAt) {
    trail.map((commit) => versionAt.get(commit)).forEach((version, at, all) => {
      if (!version || !aliasesOf(version).includes(alias)) {
        this.problems.add(`${alias} was on ${version ?? "a commit that no job released"}`);
      } else if (all[at - 1] && compare(version, all[at - 1]) < 0) {
        this.problems.add(`${alias} went back from ${all[at - 1]} to ${version}`);
      }
    });
  }
}
