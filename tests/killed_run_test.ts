import assert from "node:assert/strict";
import { obey } from "./support/faults/sweep.ts";
import { repoWithRemote } from "./support/repo.ts";

// The hook notes tagwright's process id, and adds a line each time that it runs.
const HOOK = 'echo $PPID >$HOME/pid; echo $TAGWRIGHT_VERSION >>STAMP; eval "$ALSO"';
const KILL = "kill -KILL $(cat $HOME/pid); exit 1";

async function project() {
  const repo = await repoWithRemote({
    VERSION: "1.0.0\n",
    STAMP: "",
    "notes.txt": "",
    "tagwright.json": JSON.stringify({ hooks: { after_bump: [HOOK] } }),
  });
  await repo.tag("v1.0.0");
  await repo.commit("feat: add exporter");
  await repo.push();
  await repo.hook("pre-commit", 'eval "$AT_COMMIT"');
  return repo;
}

async function killed(repo, args, env) {
  assert.equal((await repo.run(args, { env })).signal, "SIGKILL");
}

async function assertFinishes(repo, args = ["release"]) {
  const run = await repo.run(args);
  assert.equal(run.code, 0, run.stderr);
  assert.equal(
    await repo.remote.git("show", "v1.1.0:VERSION", "v1.1.0:STAMP", "v1.1.0:notes.txt"),
    "1.1.0\n1.1.0",
  );
  assert.deepEqual(
    [...Deno.readDirSync(`${repo.path}/.git`)].filter(({ name }) => /tagwright/.test(name)),
    [],
  );
}

for (const args of [["release"], ["bump", "minor", "--tag", "--push"]]) {
  Deno.test(`${args[0]} undoes a killed run's edits, and keeps the user's from before and since`, async () => {
    await using repo = await project();
    await repo.write("early.txt", "mine\n");
    await repo.git("add", "early.txt");
    await killed(repo, args, { AT_COMMIT: KILL });
    await repo.write("notes.txt", "mine\n");
    await assertFinishes(repo, args);
    assert.equal(await repo.git("status", "--porcelain"), "A  early.txt\n M notes.txt");
  });
}

Deno.test("after a kill inside a hook, nothing that may be the user's is undone unasked", async () => {
  await using repo = await project();
  await killed(repo, ["release"], { ALSO: `: >scrap; ${KILL}` });
  const left = await repo.snapshot();
  assert.match((await repo.tagwright("release", "--dry-run")).stderr, /was killed/);
  assert.deepEqual(await repo.snapshot(), left);

  const refused = await repo.tagwright("release", "--json");
  assert.equal(refused.code, 2);
  assert.equal(await repo.git("status", "--porcelain"), " M STAMP\n?? scrap");
  await obey(repo, refused);
  await assertFinishes(repo);
  assert.equal(await repo.git("status", "--porcelain"), "");
});

Deno.test("a request's commit that a kill left on a detached HEAD is taken back", async () => {
  await using repo = await project();
  await repo.hook("pre-push", 'eval "$AT_PUSH"');
  await killed(repo, ["release", "--merge-request", "--no-forge"], { AT_PUSH: KILL });
  await assertFinishes(repo);
  assert.equal(await repo.git("status", "--porcelain", "--branch"), "## main...origin/main");
});

Deno.test("each lock that a killed git left is named, and the release finishes without it", async () => {
  await using repo = await project();
  const locks = ["index", "HEAD", "refs/heads/main", "refs/tags/v1.1.0"].map((name) =>
    `${repo.path}/.git/${name}.lock`
  );
  const before = await repo.snapshot();
  for (const lock of [...locks, `${repo.remote.path}/refs/tags/v1.1.0.lock`]) {
    await Deno.writeTextFile(lock, "");
    const run = await repo.tagwright("release");
    assert.equal(run.code, 4, run.stderr);
    const named = /delete (\S+) and run the command again/.exec(run.stderr);
    assert.ok(named, run.stderr);
    await Deno.remove(named[1]);
    assert.deepEqual(await repo.snapshot(), before, run.stderr);
  }
  await assertFinishes(repo);
});
