import assert from "node:assert/strict";
import { manifest, RELEASE, releasedProject } from "./support/project.ts";
import { repoWithoutRemote } from "./support/repo.ts";

const VANDAL =
  "echo x >>notes.txt; echo x >>other.txt; rm draft.txt; mkdir -p out/deep; echo x >out/deep/new; git add -A";
const HANG = 'touch "$HOME/running"; exec sleep 20';

/** Staged, unstaged and untracked work. */
async function startWork(repo) {
  await repo.write("notes.txt", "notes\nstaged\n");
  await repo.git("add", "notes.txt");
  await repo.write("notes.txt", "notes\nstaged\nunstaged\n");
  await repo.write("draft.txt", "draft\n");
}

async function assertUndone(repo, code, run = () => repo.run(RELEASE)) {
  const state = () => Promise.all([repo.snapshot(), repo.remote.refs()]);
  const before = await state();
  const result = await run();
  assert.equal(result.code, code, result.stderr);
  assert.deepEqual(await state(), before);
  assert.deepEqual(
    [...Deno.readDirSync(`${repo.path}/.git`)].filter(({ name }) => /tagwright|\.lock/.test(name)),
    [],
  );
  return result;
}

async function succeed(repo, ...args) {
  const run = await repo.tagwright(...args);
  assert.equal(run.code, 0, run.stderr);
  return run;
}

const committed = (repo) => repo.git("show", "--name-only", "--format=", "HEAD");

for (const hook of ["before_bump", "after_bump"]) {
  Deno.test(`a failing ${hook} hook is undone with all that it did`, async () => {
    await using repo = await releasedProject({
      hooks: { [hook]: [`${VANDAL}; git commit -qm x; git tag x; exit 7`] },
    });
    await startWork(repo);
    await Deno.chmod(`${repo.path}/other.txt`, 0o600);
    assert.match((await assertUndone(repo, 1)).stderr, /exit status 7/);
  });
}

Deno.test("undoing a hook that changed branch leaves that branch alone", async () => {
  await using repo = await releasedProject({ hooks: { before_bump: ["git checkout -q old; false"] } });
  await repo.git("branch", "old", "HEAD~");
  await assertUndone(repo, 1);
});

Deno.test("a manifest comes back when a hook removed its folder", async () => {
  await using repo = await releasedProject({
    project: { manifests: [{ type: "package_json", path: "app/package.json" }] },
    hooks: { after_bump: ["rm -r app; false"] },
  }, { "app/package.json": manifest("1.0.0") });
  await assertUndone(repo, 1);
});

Deno.test("a version tag that a hook made on another commit is not moved", async () => {
  await using repo = await releasedProject({ hooks: { after_bump: ['git tag "$TAGWRIGHT_TAG"'] } });
  assert.match((await assertUndone(repo, 1)).stderr, /never moves/);
});

Deno.test("a failing after_release hook is exit 1 and undoes nothing", async () => {
  await using repo = await releasedProject({ hooks: { after_release: ["false"] } });
  assert.equal((await repo.run(RELEASE)).code, 1);
  assert.equal((await repo.remote.tags())["v1.1.0"], "chore(release): v1.1.0");
  assert.deepEqual(await repo.tags(), await repo.remote.tags());
});

for (const hook of ["pre-commit", "commit-msg", "pre-push"]) {
  Deno.test(`a refusal by git's ${hook} hook is undone, and --no-verify skips it`, async () => {
    await using repo = await releasedProject();
    await startWork(repo);
    await repo.hook(hook, "echo not today >&2; exit 1");
    assert.match((await assertUndone(repo, 1)).stderr, /not today[^]*--no-verify/);
    await succeed(repo, ...RELEASE, "--no-verify");
    assert.ok((await repo.remote.tags())["v1.1.0"]);
  });
}

Deno.test("a refused push is undone, the hook's changes included", async () => {
  await using repo = await releasedProject({ hooks: { after_bump: [VANDAL] } });
  await startWork(repo);
  await repo.remote.hook("update", 'test "$1" != refs/tags/latest || { echo protected; exit 1; }');
  assert.match((await assertUndone(repo, 4)).stderr, /protected/);
});

Deno.test("a tag that cannot be signed takes the commit back", async () => {
  await using repo = await releasedProject({ scm: { sign: true } });
  await repo.git("config", "gpg.program", "false");
  await assertUndone(repo, 4);
});

Deno.test("a refused first commit leaves the branch unborn", async () => {
  await using repo = await repoWithoutRemote();
  await repo.write("package.json", manifest("1.0.0"));
  await repo.hook("pre-commit", "exit 1");
  const before = await repo.snapshot();
  assert.notEqual((await repo.tagwright("bump", "minor", "--tag")).code, 0);
  assert.deepEqual(await repo.snapshot(), before);
});

for (
  const [where, signal] of [["after_bump", "SIGINT"], ["after_bump", "SIGTERM"], ["pre-commit", "SIGINT"], [
    "post-commit",
    "SIGINT",
  ], ["pre-push", "SIGINT"]]
) {
  Deno.test(`${signal} during ${where} is undone`, async () => {
    const isOurs = where === "after_bump";
    await using repo = await releasedProject({ hooks: { after_bump: isOurs ? [VANDAL, HANG] : [VANDAL] } });
    if (!isOurs) await repo.hook(where, 'touch "$HOME/running"; while kill -0 $PPID; do sleep 0.05; done');
    await startWork(repo);
    await assertUndone(repo, 130, async () => {
      const child = repo.spawn(RELEASE);
      await repo.waitFor("../home/running");
      child.kill(signal);
      return await child.done;
    });
  });
}

Deno.test("after Ctrl-C in a push that the server completes, clone and remote agree", async () => {
  await using repo = await releasedProject();
  await repo.remote.hook("pre-receive", 'touch "$HOME/running"; sleep 0.5');
  const child = repo.spawn(RELEASE);
  await repo.waitFor("../home/running");
  child.kill("SIGINT");
  assert.equal((await child.done).code, 130);
  assert.ok((await repo.remote.tags())["v1.1.0"]);
  assert.deepEqual(await repo.tags(), await repo.remote.tags());
  assert.equal(await repo.git("rev-parse", "HEAD"), await repo.remote.git("rev-parse", "main"));
});

Deno.test("the commit holds the manifest and the hook's change, and the user's work is named", async () => {
  await using repo = await releasedProject({
    hooks: { after_bump: ['echo "$TAGWRIGHT_PREVIOUS_VERSION $TAGWRIGHT_VERSION" >other.txt'] },
  });
  await startWork(repo);
  assert.match((await succeed(repo, ...RELEASE)).stderr, /warning: .*draft\.txt, notes\.txt/);
  assert.equal(await committed(repo), "other.txt\npackage.json");
  assert.equal(await repo.git("show", "HEAD:other.txt"), "1.0.0 1.1.0");
  assert.equal(await repo.git("status", "--short"), "MM notes.txt\n?? draft.txt");
  assert.equal(await repo.git("show", ":notes.txt"), "notes\nstaged");
});

Deno.test("--all commits tracked work too, but no untracked file", async () => {
  await using repo = await releasedProject();
  await startWork(repo);
  await Deno.remove(`${repo.path}/other.txt`);
  await succeed(repo, ...RELEASE, "--all");
  assert.equal(await committed(repo), "notes.txt\nother.txt\npackage.json");
  assert.equal(await repo.git("status", "--short"), "?? draft.txt");
});

for (const [declared, next] of [["1.0.0", "1.1.0"], ["1.4.0", "1.5.0"]]) {
  Deno.test(`a manifest at ${declared} with uncommitted edits gives only its version to the commit`, async () => {
    await using repo = await releasedProject();
    await repo.write("package.json", manifest(declared, { name: "staged" }));
    await repo.git("add", "package.json");
    await repo.write("package.json", manifest(declared, { name: "staged", license: "ISC" }));
    await succeed(repo, ...RELEASE);
    assert.equal(await repo.git("show", "HEAD:package.json") + "\n", manifest(next));
    assert.equal(await repo.git("show", ":package.json") + "\n", manifest(next, { name: "staged" }));
    assert.equal(await repo.read("package.json"), manifest(next, { name: "staged", license: "ISC" }));
  });
}

Deno.test("a linked manifest keeps its link and mode through a rollback and a release", async () => {
  await using repo = await releasedProject({}, { "real/package.json": manifest("1.0.0") });
  await Deno.remove(`${repo.path}/package.json`);
  await Deno.symlink("real/package.json", `${repo.path}/package.json`);
  await Deno.chmod(`${repo.path}/real/package.json`, 0o750);
  await repo.commit("link");
  await repo.hook("pre-push", "exit 1");
  await assertUndone(repo, 1);
  await succeed(repo, ...RELEASE, "--no-verify");
  assert.equal(await committed(repo), "real/package.json");
  assert.equal(await Deno.readLink(`${repo.path}/package.json`), "real/package.json");
  assert.equal((await Deno.stat(`${repo.path}/package.json`)).mode & 0o777, 0o750);
  assert.equal(await repo.git("status", "--short"), "");
});

Deno.test("a release does not conclude the user's merge", async () => {
  await using repo = await releasedProject();
  await repo.git("checkout", "-b", "side", "HEAD~");
  await repo.commit("side");
  await repo.git("checkout", "main");
  await repo.git("merge", "--no-commit", "side");
  assert.match((await assertUndone(repo, 2)).stderr, /merge/);
});

Deno.test("the user's uncommitted links come back, and no file is restored through a hook's link", async () => {
  const hook = "rm gone; ln -sf notes.txt turned; ln -sf other.txt draft.txt; false";
  await using repo = await releasedProject({ hooks: { after_bump: [hook] } });
  await startWork(repo);
  for (const name of ["gone", "turned"]) await Deno.symlink("other.txt", `${repo.path}/${name}`);
  await assertUndone(repo, 1);
});

for (const [option, mark] of [["--skip-worktree", "S"], ["--assume-unchanged", "h"]]) {
  Deno.test(`a manifest marked ${option} is released, and keeps its mark and private edits`, async () => {
    await using repo = await releasedProject();
    await repo.git("update-index", option, "package.json");
    await repo.write("package.json", manifest("1.0.0", { name: "private" }));
    await succeed(repo, ...RELEASE);
    assert.equal(await repo.git("show", "v1.1.0:package.json") + "\n", manifest("1.1.0"));
    assert.equal(await repo.read("package.json"), manifest("1.1.0", { name: "private" }));
    assert.equal(await repo.git("ls-files", "-v", "package.json"), `${mark} package.json`);
    assert.equal(await repo.git("status", "--short"), "");
  });
}
