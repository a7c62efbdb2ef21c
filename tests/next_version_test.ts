import assert from "node:assert/strict";
import { declare, exits, npm, ok, refuses, released } from "./support/commands.ts";
import { plainFolder, repoWithRemote } from "./support/repo.ts";

const next = async (repo, flags = "") =>
  (await ok(repo, `show-version --next ${flags}`.trim())).stdout.trim();

Deno.test("bump follows the commits, and with nothing to release exits 3 or 21 and writes nothing", async () => {
  await using repo = await released();
  await refuses(3, repo, "bump", /no commit since v1\.0\.0/);
  await repo.commit("docs: a");
  await refuses(21, repo, "bump", /calls for no release/);
  assert.equal(await next(repo, "--no-raise 21"), "");
  assert.match((await ok(repo, "status")).stdout, /^Next +none: no commit calls/m);
  await repo.commit("feat: b", "fix: c");
  assert.equal(await next(repo, "--tag"), "v1.1.0");
  const { next_version, level, cause } = (await ok(repo, "status --json")).json();
  assert.deepEqual([next_version, level, cause.subject], ["1.1.0", "minor", "feat: b"]);
  await ok(repo, "bump");
  assert.equal(await repo.read("package.json"), npm("1.1.0"));
});

Deno.test("a version that waits for its tag is raised only when the commits call for more", async () => {
  await using repo = await released();
  await declare(repo, "1.1.0");
  assert.equal(await next(repo), "1.1.0");
  await repo.commit("feat: a");
  assert.equal(await next(repo), "1.1.0");
  await repo.commit("fix!: b");
  assert.equal(await next(repo), "2.0.0");
  assert.match((await ok(repo, "status")).stdout, /^Next +2\.0\.0\nLevel +major, from \w{7} fix!: b$/m);
});

Deno.test("a merge's own message does not count, and its revert cancels what it brought", async () => {
  await using repo = await released();
  await repo.git("checkout", "-b", "topic");
  await repo.write("export", "x");
  await repo.commit("feat: a");
  await repo.git("checkout", "main");
  await repo.commit("fix: b");
  await repo.git("merge", "--no-ff", "-m", "feat!: merge", "topic");
  assert.equal(await next(repo), "1.1.0");
  await repo.git("revert", "--no-edit", "-m", "1", "HEAD");
  assert.equal(await next(repo), "1.0.1");
  await repo.git("revert", "--no-edit", "HEAD");
  assert.equal(await next(repo), "1.1.0");
});

Deno.test("with no tag the level raises the declared version, and with no manifest 0.1.0 is first", async () => {
  await using repo = await repoWithRemote({ "README": "demo" });
  await repo.commit("feat!: a");
  assert.equal(await next(repo), "0.1.0");
  await declare(repo, "0.4.2");
  assert.equal(await next(repo), "1.0.0");
  await repo.write("tagwright.yaml", "project: {major_version_zero: true}");
  assert.equal(await next(repo), "0.5.0");
  await declare(repo, "1.4.2");
  assert.equal(await next(repo), "2.0.0");
});

Deno.test("the bumper is the convention's unless the config names one", async () => {
  await using repo = await released(
    "commits: {convention: trailers, trailer: Kind, categories: {gone: major}}",
  );
  await repo.commit("feat: a\n\nKind: gone", "b\n\npatch");
  assert.equal(await next(repo), "2.0.0");
  assert.equal(await next(repo, "--bumper labels"), "1.0.1");
  await repo.write("tagwright.yaml", "commits: {convention: jira}");
  await refuses(2, repo, "bump", /messages name none.*bump patch/s);
});

Deno.test("the commitizen bumper refuses to hide a major change, or to pass over a tag's spelling", async () => {
  await using repo = await released("commits: {convention: commitizen}\nproject: {major_version_zero: true}");
  await repo.commit("docs: a");
  await exits(3, repo, "bump --prerelease rc");
  await repo.commit("refactor: b");
  assert.equal(await next(repo), "1.0.1");
  await repo.commit("feat!: c");
  await refuses(1, repo, "bump", /major_version_zero.*feat!: c/s);
  await repo.write("tagwright.yaml", 'commits: {convention: commitizen}\nscm: {tag_prefix: ""}');
  await refuses(1, repo, "bump", /tagged v1\.0\.0.*"v\$\{version\}"/s);
});

Deno.test("a given level needs no history, and a mistake in the convention's settings is named", async () => {
  await using folder = await plainFolder({ "package.json": npm("1.0.0") });
  assert.match((await exits(2, folder, "bump")).stderr, /No level is given/);
  assert.match((await ok(folder, "bump minor")).stdout, /1\.1\.0/);
  await folder.write("tagwright.yaml", "commits:\n  convention: lables");
  assert.match((await exits(2, folder, "show-version")).stderr, /tagwright.yaml:2.*"labels"/s);
  await folder.write("tagwright.yaml", "commits:\n  convention: custom\n  bump_pattern: '(a'");
  assert.match((await exits(2, folder, "show-version")).stderr, /commits\.bump_pattern.*tagwright.yaml:3/s);
});
