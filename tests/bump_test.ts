import assert from "node:assert/strict";
import { declare, npm, ok, refuses, released } from "./support/commands.ts";
import { plainFolder, repoWithRemote } from "./support/repo.ts";

const bumped = async (repo, line) => (await ok(repo, `bump ${line} --json`)).json().version;

Deno.test("bump takes a level or a version, prints one line, and needs no repository", async () => {
  await using folder = await plainFolder({ "package.json": npm("1.2.3-rc.1") });
  const steps = { "patch": "1.2.3", "level=minor": "1.3.0", "MAJOR": "2.0.0", "v2.5.0": "2.5.0" };
  for (const [word, version] of Object.entries(steps)) {
    assert.equal((await ok(folder, `bump ${word}`)).stdout, `Version bumped to: ${version}\n`);
    assert.equal(await folder.read("package.json"), npm(version));
  }
});

Deno.test("bump refuses a bad level, a lower version and an unreadable one", async () => {
  await using repo = await released();
  await refuses(2, repo, "bump minr", /"minor"/);
  await refuses(2, repo, "bump size=minor", /level=LEVEL/);
  await refuses(2, repo, "bump 1.x", /1\.x/);
  await refuses(1, repo, "bump 0.9.0", /lower/);
  await declare(repo, "banana");
  await refuses(2, repo, "bump patch", /banana.*package\.json:3/s);
  assert.equal(await bumped(repo, "1.0.1"), "1.0.1");
});

Deno.test("a stage adds manifests and replaces the bumper, and one bad loc stops every write", async () => {
  await using repo = await released(
    `project:
      stages:
        dev: {bumper: {type: semver, tag: dev}, manifests: [{type: yaml, path: app.yaml, loc: version}]}
        bad: {manifests: [{type: yaml, path: app.yaml, loc: verison}]}`,
    { "package.json": npm("1.2.3-dev.1"), "app.yaml": "version: 1.2.3-dev.1 # kept\n" },
  );
  await refuses(2, repo, "bump patch -s bad", /verison/);
  assert.equal(await bumped(repo, "tag -s dev"), "1.2.3-dev.2");
  assert.equal(await repo.read("app.yaml"), "version: 1.2.3-dev.2 # kept\n");
});

Deno.test("--dry-run shows the whole plan, and neither it nor --no-write changes anything", async () => {
  await using repo = await released("project: {aliases: [major]}\nhooks: {after_bump: [touch ran]}");
  await repo.remote.git("tag", "v0.9.0", "main");
  const before = [await repo.snapshot(), await repo.remote.refs()];
  const { plan } = (await ok(repo, "bump minor --tag --push --dry-run --json")).json();
  assert.match(plan.edits[0].diff, /^\+ {2}"version": "1\.1\.0"$/m);
  assert.deepEqual(plan.push, { remote: "origin", refs: ["main", "v1.1.0", "v1"] });
  assert.equal(await bumped(repo, "minor -n --tag --push"), "1.1.0");
  assert.deepEqual([await repo.snapshot(), await repo.remote.refs()], before);
});

Deno.test("hooks run around the edit with the versions and the tag", async () => {
  const hook = (name) =>
    `  ${name}: ['echo ${name} $TAGWRIGHT_PREVIOUS_VERSION $TAGWRIGHT_VERSION $TAGWRIGHT_TAG ` +
    `$(grep -o "1\\..\\.0" package.json) $(git tag | wc -l) >>../log']\n`;
  await using repo = await released(
    `hooks:\n${["before_bump", "after_bump", "after_release"].map(hook).join("")}`,
  );
  await ok(repo, "bump minor --tag");
  assert.deepEqual((await repo.read("../log")).trim().split("\n"), [
    "before_bump 1.0.0 1.1.0 v1.1.0 1.0.0 1",
    "after_bump 1.0.0 1.1.0 v1.1.0 1.1.0 1",
    "after_release 1.0.0 1.1.0 v1.1.0 1.1.0 2",
  ]);
});

Deno.test("a bump made in steps ends as one release, and a re-run adds nothing", async () => {
  await using repo = await released('scm: {commit_message: "${previous_version} to ${version}"}');
  await ok(repo, "bump minor --tag");
  await ok(repo, "bump 1.1.0 --tag --push");
  assert.deepEqual(await repo.remote.tags(), { "v1.0.0": "chore: start", "v1.1.0": "1.0.0 to 1.1.0" });
  assert.equal(await repo.remote.git("rev-parse", "main"), await repo.git("rev-parse", "v1.1.0^{}"));
  assert.deepEqual((await ok(repo, "bump 1.1.0 --tag --push --json")).json().pushed, []);
});

Deno.test("a version that was written earlier is committed with its tag", async () => {
  await using repo = await released();
  await ok(repo, "bump minor");
  await ok(repo, "bump 1.1.0 --tag");
  assert.equal(await repo.git("show", "v1.1.0:package.json"), npm("1.1.0").trimEnd());
  assert.equal(await repo.git("status", "--short"), "");
});

Deno.test("a project with no manifest starts at 0.1.0 and makes no commit", async () => {
  await using repo = await repoWithRemote({ "README": "demo" });
  assert.equal(await bumped(repo, "patch --tag --push"), "0.1.0");
  assert.deepEqual(await repo.remote.tags(), { "v0.1.0": "chore: start" });
});

Deno.test("a bump that pushes starts from a release that this clone has not seen", async () => {
  await using repo = await released(undefined, { "README": "demo" });
  await repo.commit("two", "three");
  await repo.push();
  await repo.remote.git("tag", "v1.4.0", "main~1");
  assert.equal(await bumped(repo, "patch --tag --push"), "1.4.1");
});

Deno.test("semantic_commit finds a tag that a shallow or a stale clone lacks", async () => {
  await using repo = await released("project: {bumper: {type: semantic_commit}}");
  await repo.commit("feat!: released");
  await declare(repo, "2.0.0");
  await repo.commit("feat(a/b): new", "docs: last");
  await repo.push();
  await repo.remote.git("tag", "v2.0.0", "main~2");
  const ci = await repo.clone({ depth: 1 });
  await refuses(4, ci, "bump --offline", /shallow/);
  assert.equal(await bumped(ci, "--commit"), "2.1.0");
  assert.equal(await bumped(repo, "--commit"), "2.1.0");
});

Deno.test("a push needs a remote and a branch, and a refused one leaves nothing", async () => {
  await using repo = await released();
  await refuses(2, repo, "bump patch --push --offline", /--offline/);
  await repo.git("checkout", "--detach");
  await refuses(2, repo, "bump patch --push", /--branch/);
  await ok(repo, "bump patch --push --branch main");
  assert.equal(await repo.remote.git("log", "-1", "--format=%s", "main"), "chore(release): v1.0.1");
  await repo.remote.hook("pre-receive", "echo frozen >&2; exit 1");
  await refuses(4, repo, "bump patch --tag --push --branch main", /frozen/);
});
