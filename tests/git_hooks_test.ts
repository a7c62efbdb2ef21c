import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { plainFolder, repoWithoutRemote, repoWithRemote } from "./support/repo.ts";

const states = (run) => run.json().hooks.map(({ state }) => state);

Deno.test("the installed hooks stop a bad commit and a bad push, and let good ones through", async () => {
  await using repo = await repoWithRemote({ VERSION: "1.0.0\n" });
  await repo.commit("old style");
  await repo.push();
  assert.deepEqual(states(await repo.tagwright("init", "--json", "--hooks")), ["new", "new"]);
  await assert.rejects(repo.commit("slip"), /bad-message/);
  await assert.rejects(repo.commit("#12 slip"), /bad-message/);
  await repo.commit("fix: a");
  await repo.tag("note", { annotated: true });
  await repo.git("push", "origin", "main", "main:topic", "note");
  await repo.git("push", "origin", ":topic");
  await repo.git("commit", "--allow-empty", "--no-verify", "-m", "slip");
  for (const branch of ["main", "new"]) {
    await assert.rejects(repo.git("push", "origin", `main:${branch}`), /1 of 1 commit failed/);
  }
});

Deno.test("the hooks of a convention with no conventional subject let a release commit through", async () => {
  await using repo = await repoWithRemote({ VERSION: "1.0.0\n" });
  await repo.tagwright("init", "--convention=labels", "--hooks");
  await assert.rejects(repo.commit("fix: no label"), /bad-message/);
  await repo.commit("Add a config\n\ninfra");
  const run = await repo.tagwright("bump", "patch", "--tag", "--push");
  assert.equal(run.code, 0, run.stderr);
});

Deno.test("init keeps an existing hook and config, and names the line to add", async () => {
  await using repo = await repoWithoutRemote({ "tagwright.yaml": "commits: { convention: jira }\n" });
  await repo.hook("commit-msg", "exit 0");
  const before = await repo.snapshot();
  const run = await repo.tagwright("init", "--json", "--hooks");
  assert.deepEqual(states(run), ["kept", "new"]);
  assert.match(run.stderr, /Add this line to it: tagwright check/);
  assert.deepEqual(await repo.snapshot(), before);
  assert.deepEqual(states(await repo.tagwright("init", "--json", "--force", "--hooks")), ["kept", "present"]);
  assert.equal(await repo.read(".git/hooks/commit-msg"), "#!/bin/sh\nexit 0\n");
});

Deno.test("hooks go where git looks: from a linked work tree, and with core.hooksPath", async () => {
  await using repo = await repoWithoutRemote({ "it's/VERSION": "1.0.0\n" });
  await repo.git("worktree", "add", "../linked");
  await repo.run(["init", "--convention=jira", "--hooks", "commit-msg"], { cwd: "../linked/it's" });
  assert.ok(
    existsSync(`${repo.path}/.git/hooks/commit-msg`) && !existsSync(`${repo.path}/.git/hooks/pre-push`),
  );
  await assert.rejects(
    repo.git("-C", "../linked", "commit", "--allow-empty", "-m", "fix: no key"),
    /bad-message/,
  );

  await repo.git("config", "core.hooksPath", ".githooks");
  await repo.tagwright("init", "--hooks");
  assert.doesNotMatch(await repo.read(".githooks/pre-push"), /dist\/tagwright/);
});

Deno.test("init writes no hook in a dry run, for all repositories, or outside one", async () => {
  await using repo = await repoWithoutRemote({});
  assert.match(
    (await repo.tagwright("init", "--dry-run", "--hooks")).stdout,
    /Would write .git\/hooks\/pre-push/,
  );
  await repo.git("config", "--global", "core.hooksPath", "~/hooks");
  assert.deepEqual(states(await repo.tagwright("init", "--json", "--hooks")), ["shared", "shared"]);
  assert.ok(!existsSync(`${repo.env.HOME}/hooks`) && !existsSync(`${repo.path}/.git/hooks`));

  await using folder = await plainFolder();
  assert.equal((await folder.tagwright("init", "--hooks")).code, 2);
  assert.ok(!existsSync(`${folder.path}/tagwright.yaml`));
});

Deno.test("--pre-push takes the push from the pre-commit framework's variables", async () => {
  await using repo = await repoWithoutRemote({});
  const start = await repo.git("rev-parse", "HEAD");
  await repo.commit("slip");
  const checked = async (env) => (await repo.run(["check", "--pre-push", "--json"], { env })).json().checked;
  assert.equal(await checked({ PRE_COMMIT_FROM_REF: start, PRE_COMMIT_TO_REF: "main" }), 1);
  assert.equal(await checked({ PRE_COMMIT_LOCAL_BRANCH: "refs/heads/main" }), 2);
});
