/** A project that is ready to release 1.1.0, with its remote and forge, and a way to break one step of that. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { once } from "../../../lib/support/once.ts";
import { fakeGitHub } from "../forges/github.ts";
import { fakeGitLab } from "../forges/gitlab.ts";
import { start } from "../process.ts";
import { repoWithRemote } from "../repo.ts";

export const ASSETS = { "app.tar.gz": "the program", "manual.pdf": "the manual" };

const STEP = 'sh "$FAULT_SCRIPT"';
const hook = (name, command) => [`${STEP} "hook ${name}" sh -c '${command}'`];
const FILES = {
  ".gitignore": "dist\n",
  VERSION: "1.0.0\n",
  STAMP: "1.0.0\n",
  "package.json": '{ "version": "1.0.0" }\n',
  "writes.js": Deno.readTextFileSync(join(import.meta.dirname, "writes.js")),
  "tagwright.json": JSON.stringify({
    // With three aliases, both forges need a second push.
    project: { aliases: ["major", "major.minor", "string:latest"] },
    plugins: ["writes.js"],
    release: { assets: ["dist/*"] },
    hooks: {
      before_bump: hook("before_bump", "echo preparing >STAMP"),
      after_bump: hook("after_bump", "echo $TAGWRIGHT_VERSION >STAMP"),
      after_release: hook("after_release", "echo $TAGWRIGHT_TAG >$HOME/announced"),
    },
  }),
};
const FORGES = {
  github: (bare) => fakeGitHub({ bare, immutable: true }),
  gitlab: (bare) => fakeGitLab({ bare, duplicates: false }),
};
const REAL_GIT = new TextDecoder()
  .decode(new Deno.Command("sh", { args: ["-c", "command -v git"] }).outputSync().stdout).trim();

/** Made once and copied, which takes far fewer processes. */
const template = once(async () => {
  const repo = await repoWithRemote(FILES);
  for (const name of ["v1.0.0", "v1.0", "v1", "latest"]) await repo.tag(name);
  await repo.commit("feat: add exporter");
  await repo.push();
  await repo.git("remote", "set-url", "origin", "../origin.git");
  addEventListener("unload", () => Deno.removeSync(repo.root, { recursive: true }));
  await build(repo);
  await Deno.mkdir(join(repo.path, ".git/hooks"));
  for (const name of ["pre-commit", "commit-msg", "pre-push"]) {
    await Deno.writeTextFile(
      join(repo.path, ".git/hooks", name),
      `#!/bin/sh\n${STEP} "hook ${name}" true\n`,
      {
        mode: 0o755,
      },
    );
  }
  return { root: repo.root, oldCommit: await repo.git("rev-parse", "HEAD") };
});

export async function scene(kind) {
  const [{ root, oldCommit }, repo] = await Promise.all([template(), repoWithRemote()]);
  const copied = await start("cp", ["-Rp", `${root}/.`, repo.root], { env: repo.env }).done;
  assert.equal(copied.code, 0, copied.stderr);
  return new Scene(repo, await FORGES[kind](repo.remote), oldCommit);
}

async function build(clone) {
  for (const [name, content] of Object.entries(ASSETS)) await clone.write(`dist/${name}`, content);
}

class Scene {
  #runs = 0;

  constructor(repo, forge, oldCommit) {
    Object.assign(this, { repo, forge, oldCommit });
  }

  /** What a CI job gets when it is tried again: the old commit, detached, alone or with every ref. */
  async freshCheckout({ shallow }) {
    const clone = await this.repo.clone();
    if (shallow) {
      await Deno.remove(clone.path, { recursive: true });
      await this.repo.git("init", "--template=", clone.path);
      await clone.git("remote", "add", "origin", `file://${this.repo.remote.path}`);
      await clone.git("fetch", "--depth=1", "--no-tags", "origin", this.oldCommit);
    }
    await clone.git("checkout", "--detach", this.oldCommit);
    await build(clone);
    return clone;
  }

  /**
   * Runs `release`, and gives its result with `steps`, the names of those that it began, and `struck`.
   * `fault` is `{ step, when, how }`. `when` is "before" or "after" the step takes effect. `how` is "fail" (and a
   * remote or forge stays down), "blip" (it fails once) or "kill" (SIGKILL).
   */
  async release(clone, fault = {}) {
    const folder = join(this.repo.root, `run-${++this.#runs}`);
    await Deno.mkdir(folder);
    await Deno.writeTextFile(join(folder, "steps"), "");
    const child = clone.spawn(["release", "--json"], {
      env: {
        ...this.forge.env,
        PATH: `${import.meta.dirname}:${clone.env.PATH}`,
        // Else a second commit or tag, made within the same second, would pass for the first.
        GIT_COMMITTER_DATE: `${Math.floor(Date.now() / 1000) + this.#runs} +0000`,
        FAULT_GIT: REAL_GIT,
        FAULT_SCRIPT: join(import.meta.dirname, "step.sh"),
        FAULT_FOLDER: folder,
        FAULT_STEP: fault.step,
        FAULT_WHEN: fault.when,
        FAULT_HOW: fault.how,
      },
    });
    Deno.writeTextFileSync(join(folder, "pid"), String(child.pid));
    const hasStruck = this.#watchCalls(folder, fault, child);
    const run = await child.done;
    const steps = (await Deno.readTextFile(join(folder, "steps"))).split("\n").filter(Boolean);
    const struck = hasStruck() || await Deno.stat(join(folder, "struck")).then(Boolean, () => false);
    this.forge.recover();
    return { ...run, steps, struck };
  }

  #watchCalls(folder, { step, when, how }, child) {
    const { forge } = this;
    const counts = {};
    let target;
    const isTarget = (call) => {
      const name = `http ${call.method} ${call.path.replace(/.*?\/(?=releases|packages|git\/)/, "")}`;
      const numbered = `${name} #${counts[name] = (counts[name] ?? 0) + 1}`;
      Deno.writeTextFileSync(join(folder, "steps"), `${numbered}\n`, { append: true });
      if (numbered === step) target = call;
      return numbered === step;
    };
    const down = { status: 503, headers: { "retry-after": "0" } };
    forge.keepAlive = true;
    forge.failNext({ match: isTarget, times: Infinity, when, ...down, drop: how !== "fail" });
    if (how !== "blip") forge.failNext({ match: () => target !== undefined, times: Infinity, ...down });
    forge.observe = (call, now) => how === "kill" && call === target && now === when && child.kill("SIGKILL");
    return () => target !== undefined;
  }

  async [Symbol.asyncDispose]() {
    await using _repo = this.repo;
    await this.forge[Symbol.asyncDispose]();
  }
}
