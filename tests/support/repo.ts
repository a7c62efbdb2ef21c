/** Real git repositories in a temporary folder, and the built program to run in them. */
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { isolatedEnv, PROGRAM, start } from "./process.ts";

const STACK_TRACE = /^\s+at .*:\d+:\d+\)?$|Uncaught /m;

/** What a working copy and a bare remote have in common. */
class GitFolder {
  constructor(path, env) {
    this.path = path;
    this.env = env;
  }

  /** Gives stdout without its last newline; throws when git fails. */
  async git(...args) {
    const run = await start("git", args, { cwd: this.path, env: this.env }).done;
    assert.equal(run.code, 0, `git ${args.join(" ")}: ${run.stderr}`);
    return run.stdout.replace(/\n$/, "");
  }

  /** Each tag's name, with the subject of its commit. */
  async tags() {
    const subject = "%(if)%(*objectname)%(then)%(*subject)%(else)%(subject)%(end)";
    return pairs(await this.git("for-each-ref", `--format=%(refname:strip=2) ${subject}`, "refs/tags"));
  }

  /** Each ref's full name, with its object. */
  async refs() {
    return pairs(await this.git("for-each-ref", "--format=%(refname) %(objectname)"));
  }

  /** Installs a git hook; `script` is shell code. */
  async hook(name, script) {
    const path = resolve(this.path, await this.git("rev-parse", "--git-path", `hooks/${name}`));
    await Deno.mkdir(dirname(path), { recursive: true });
    await Deno.writeTextFile(path, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  }
}

class Repo extends GitFolder {
  /** `root` is the temporary folder that holds HOME, the remote and every clone. */
  constructor(path, { root, env, remote }) {
    super(path, env);
    this.root = root;
    this.remote = remote;
  }

  /** `content` is text or bytes. */
  async write(name, content) {
    const path = join(this.path, name);
    await Deno.mkdir(dirname(path), { recursive: true });
    await (typeof content === "string" ? Deno.writeTextFile(path, content) : Deno.writeFile(path, content));
  }

  async read(name) {
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(await this.readBytes(name));
  }

  readBytes(name) {
    return Deno.readFile(join(this.path, name));
  }

  /** One commit for each message; the first takes every change. */
  async commit(...messages) {
    await this.git("add", "--all");
    for (const message of messages) await this.git("commit", "--allow-empty", "--message", message);
  }

  async tag(name, { ref = "HEAD", annotated = false } = {}) {
    await this.git("tag", ...(annotated ? ["--message", name] : []), name, ref);
  }

  /** Pushes the current branch and every tag. */
  async push() {
    await this.git("push", "--set-upstream", "--tags", "origin", "HEAD");
  }

  /** Another working copy of the remote, removed along with this one. */
  async clone({ depth } = {}) {
    const path = await Deno.makeTempDir({ dir: this.root, prefix: "clone-" });
    // git ignores --depth for a plain path.
    await this.git("clone", ...(depth ? [`--depth=${depth}`] : []), `file://${this.remote.path}`, path);
    return new Repo(path, this);
  }

  /** Everything that a failed command must leave as it was; compare two with `assert.deepEqual`. */
  async snapshot() {
    const [files, index, refs, head] = await Promise.all([
      filesUnder(this.path),
      this.git("ls-files", "--stage"),
      this.refs(),
      this.git("status", "--porcelain=v2", "--branch"),
    ]);
    return { files, index, refs, head: head.match(/^# branch\.(oid|head) .*/gm) };
  }

  tagwright(...args) {
    return this.run(args);
  }

  /** Options: `env` (added; `undefined` unsets), `stdin` (text or bytes), `cwd` (relative to the repository). */
  run(args, options) {
    return this.spawn(args, options).done;
  }

  /** Like `run`, but gives `{ pid, kill(signal), done }` at once. */
  spawn(args, { env, stdin, cwd = "." } = {}) {
    const child = start(PROGRAM, args, { cwd: resolve(this.path, cwd), env: { ...this.env, ...env }, stdin });
    const done = child.done.then((run) => {
      assert.doesNotMatch(run.stderr, STACK_TRACE, `tagwright ${args.join(" ")} crashed:\n${run.stderr}`);
      return { ...run, json: () => JSON.parse(run.stdout) };
    });
    return { ...child, done };
  }

  /** Waits for a file, such as one that a hook creates to say that it is running. */
  async waitFor(name) {
    for (let tries = 0; tries < 3000; tries++) {
      if (await Deno.stat(resolve(this.path, name)).catch(() => false)) return;
      await new Promise((wake) => setTimeout(wake, 10));
    }
    assert.fail(`${name} never appeared`);
  }

  [Symbol.asyncDispose]() {
    return Deno.remove(this.root, { recursive: true });
  }
}

/** A folder that is not a repository. `files` maps names to text or bytes. */
export async function plainFolder(files = {}) {
  const root = await Deno.realPath(await Deno.makeTempDir({ prefix: "tagwright-" }));
  const repo = new Repo(join(root, "work"), { root, env: await isolatedEnv(root) });
  await Deno.mkdir(repo.path);
  for (const [name, content] of Object.entries(files)) await repo.write(name, content);
  return repo;
}

/** A repository on `main`. Given `files`, it starts with them committed as "chore: start"; else with no commit. */
export async function repoWithoutRemote(files) {
  const repo = await plainFolder(files);
  await repo.git("init", "--template=", "--initial-branch=main");
  if (files) await repo.commit("chore: start");
  return repo;
}

/** The same with a bare `origin`, to which that first commit is pushed. */
export async function repoWithRemote(files) {
  const repo = await repoWithoutRemote(files);
  repo.remote = new GitFolder(join(repo.root, "origin.git"), repo.env);
  await repo.git("init", "--template=", "--initial-branch=main", "--bare", repo.remote.path);
  await repo.git("remote", "add", "origin", repo.remote.path);
  if (files) await repo.push();
  return repo;
}

function pairs(lines) {
  return Object.fromEntries([...lines.matchAll(/^(\S+) (.*)$/gm)].map(([, key, value]) => [key, value]));
}

async function filesUnder(folder) {
  const files = {};
  for await (const { name, isDirectory, isSymlink } of Deno.readDir(folder)) {
    const path = join(folder, name);
    if (name === ".git") continue;
    if (isSymlink) files[name] = { link: await Deno.readLink(path) };
    else if (isDirectory) files[name] = await filesUnder(path);
    // One character a byte: exact for any encoding, and readable in a failure's diff.
    else files[name] = { mode: (await Deno.stat(path)).mode, content: await readFile(path, "latin1") };
  }
  return files;
}
