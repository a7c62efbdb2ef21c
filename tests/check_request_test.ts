import assert from "node:assert/strict";
import { PROGRAM } from "./support/process.ts";
import { plainFolder, repoWithRemote } from "./support/repo.ts";

/** A request of three commits and a merge of its target, on whose branch every message is bad. */
async function request() {
  const repo = await repoWithRemote({});
  const id = () => repo.git("rev-parse", "HEAD");
  const moveMain = async (message) => {
    await repo.git("checkout", "main");
    await repo.commit(message);
    return await id();
  };
  const fork = await moveMain("main one");
  await repo.git("checkout", "-b", "topic");
  await repo.commit("slip", "fix: a");
  const base = await moveMain("main two");
  await repo.git("checkout", "topic");
  await repo.git("merge", "--no-edit", "main");
  await repo.commit("fix: b");
  const head = await id();
  const target = await moveMain("main three");
  await repo.git("checkout", "--detach");
  await repo.git("merge", "--no-ff", "-m", `Merge ${head} into ${target}`, head);
  const merge = await id();
  await repo.git("push", "origin", "main", `${head}:refs/pull/1/head`, `${merge}:refs/pull/1/merge`);
  await repo.write(
    "event.json",
    JSON.stringify({ pull_request: { head: { sha: head }, base: { sha: fork } } }),
  );
  return { repo, base, head, target, merge };
}

/** As a runner makes it: one commit, detached, and no branch. */
async function checkout(repo, commit) {
  const job = await plainFolder();
  await job.git("init", "--template=");
  await job.git("remote", "add", "origin", `file://${repo.remote.path}`);
  await job.git("fetch", "--depth=1", "origin", commit);
  await job.git("checkout", "--detach", commit);
  return job;
}

Deno.test("check finds a request's own commits in each kind of shallow checkout", async (t) => {
  const { repo: made, base, head, target, merge } = await request();
  await using repo = made;
  const github = {
    GITHUB_ACTIONS: "true",
    GITHUB_BASE_REF: "main",
    GITHUB_REF: "refs/pull/1/merge",
    GITHUB_SHA: merge,
  };
  const event = { ...github, GITHUB_EVENT_PATH: `${repo.path}/event.json` };
  const gitlab = { GITLAB_CI: "true", CI_MERGE_REQUEST_DIFF_BASE_SHA: base, CI_COMMIT_SHA: head };
  const kinds = {
    "GitHub's merge commit": [merge, event],
    "GitHub's merge commit, with no event file": [merge, github],
    "GitHub's head commit, with an old base in the event": [head, event],
    "GitHub's pull_request_target": [target, { ...event, GITHUB_REF: "refs/heads/main", GITHUB_SHA: target }],
    "GitLab's head commit": [head, gitlab],
    "GitLab's merged result": [merge, {
      ...gitlab,
      CI_COMMIT_SHA: merge,
      CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: head,
      CI_MERGE_REQUEST_TARGET_BRANCH_SHA: target,
    }],
  };
  for (const [name, [commit, env]] of Object.entries(kinds)) {
    await t.step(name, async () => {
      await using job = await checkout(repo, commit);
      const run = await job.run(["check", "--json"], { env });
      assert.equal(run.code, 1, run.stderr);
      assert.deepEqual([run.json().checked, run.json().failures.map(({ subject }) => subject)], [4, [
        "slip",
      ]]);
    });
  }

  await t.step("--offline refuses a cut history, and stdin wins over the request", async () => {
    await using job = await checkout(repo, head);
    assert.equal((await job.run(["check", "--offline"], { env: gitlab })).code, 4);
    assert.equal((await job.run(["check"], { env: gitlab, stdin: "fix: a" })).code, 0);
  });

  await t.step("a pipe that stays open and idle does not hold the job", async () => {
    const options = { cwd: repo.path, clearEnv: true, env: { ...repo.env, ...gitlab }, stderr: "null" };
    const args = ["check", "--json", "--first-commit"];
    const child = new Deno.Command(PROGRAM, { ...options, args, stdin: "piped", stdout: "piped" }).spawn();
    const { source, failures } = await new Response(child.stdout).json();
    await child.status;
    await child.stdin.close();
    assert.deepEqual([source, failures[0].subject], ["request", "slip"]);
  });
});

Deno.test("a pipeline with no request and no message is not a pass", async () => {
  await using folder = await plainFolder();
  const run = await folder.run(["check", "--allow-abort"], { env: { GITLAB_CI: "true" } });
  assert.equal(run.code, 2);
  assert.match(run.stderr, /no merge or pull request/);
});
