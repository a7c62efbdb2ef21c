import assert from "node:assert/strict";
import { declare, npm, ok, refuses, released } from "./support/commands.ts";

const STAGED = 'project: {stages: {prod: {rules: [regex_mmp], aliases: [major, "string:latest"]}}}';
const START = { "v1.0.0": "chore: start" };

Deno.test("create-tag publishes the tag and the stage's aliases, and a re-run changes nothing", async () => {
  await using repo = await released(STAGED);
  await declare(repo, "1.1.0");
  await repo.tag("private");
  assert.deepEqual((await ok(repo, "create-tag -s prod --json")).json().pushed, ["v1.1.0", "v1", "latest"]);
  assert.deepEqual(await repo.remote.tags(), { ...START, "v1.1.0": "1.1.0", v1: "1.1.0", latest: "1.1.0" });
  const refs = await repo.remote.refs();
  assert.deepEqual((await ok(repo, "create-tag -s prod --json")).json().pushed, []);
  assert.deepEqual(await repo.remote.refs(), refs);
});

Deno.test("the stage, the ref and the rules are checked before any tag is made", async () => {
  await using repo = await released(STAGED);
  await declare(repo, "1.1.0-rc.1");
  await refuses(2, repo, "create-tag -s prd", /"prod"/);
  await refuses(2, repo, "create-tag --ref nowhere", /nowhere/);
  await refuses(1, repo, "create-tag -s prod", /regex_mmp/);
  await declare(repo, "banana");
  await refuses(2, repo, "create-tag --no-validate", /banana/);
  await declare(repo, "1.0.0");
  await refuses(1, repo, "create-tag --no-validate --force", /v1\.0\.0/);
});

Deno.test("a commit with another version is refused, and with a Vertagus file tagged with a warning", async () => {
  await using repo = await released();
  await repo.write("package.json", npm("1.1.0"));
  await refuses(1, repo, "create-tag", /1\.1\.0.*1\.0\.0/);
  await repo.write(
    "vertagus.yaml",
    "scm: {type: git}\nproject: {manifests: [{name: js, type: json, path: package.json, loc: version}]}",
  );
  assert.match((await ok(repo, "create-tag")).stderr, /1\.1\.0.*1\.0\.0/);
  assert.deepEqual(await repo.remote.tags(), { ...START, "1.1.0": "chore: start" });
});

Deno.test("--dry-run makes no tag, --no-push a local one, and a later run publishes that", async () => {
  await using repo = await released();
  await declare(repo, "1.1.0");
  assert.match((await ok(repo, "create-tag --dry-run")).stdout, /Would push to origin: v1\.1\.0/);
  assert.deepEqual(await repo.tags(), START);
  await ok(repo, "create-tag --no-push");
  assert.deepEqual(await repo.remote.tags(), START);
  const object = await repo.git("rev-parse", "v1.1.0");
  await ok(repo, "create-tag");
  assert.equal(await repo.remote.git("rev-parse", "v1.1.0"), object);
});

Deno.test("--no-push takes over the tag that the remote already has on this commit", async () => {
  await using repo = await released();
  await repo.git("tag", "--delete", "v1.0.0");
  await ok(repo, "create-tag --no-push");
  assert.deepEqual(await repo.tags(), START);
});

Deno.test("remote_name, tag_format and tag_message shape what is pushed", async () => {
  await using repo = await released(
    'scm: {remote_name: up, tag_format: "app/${version}", tag_message: "App ${version}"}\n' +
      "project: {aliases: [major.minor]}",
  );
  await repo.git("remote", "rename", "origin", "up");
  await repo.git("remote", "add", "origin", `${repo.root}/missing.git`);
  await ok(repo, "create-tag");
  assert.deepEqual(Object.keys(await repo.remote.tags()), ["app/1.0", "app/1.0.0", "v1.0.0"]);
  assert.equal(await repo.remote.git("tag", "--list", "--format=%(subject)", "app/1.0.0"), "App 1.0.0");
});

Deno.test("under the branch strategy a shallow clone is compared with the tags", async () => {
  await using repo = await released("scm: {version_strategy: branch, target_branch: main}");
  await declare(repo, "1.1.0");
  await repo.push();
  const ci = await repo.clone({ depth: 1 });
  await ok(ci, "create-tag");
  assert.deepEqual(await repo.remote.tags(), { ...START, "v1.1.0": "1.1.0" });
  await declare(ci, "1.0.5");
  await refuses(1, ci, "create-tag", /any_increment/);
});

Deno.test("an alias stays on a higher version, tagged or only declared, until --force", async () => {
  await using repo = await released(STAGED);
  await declare(repo, "1.1.0");
  await ok(repo, "create-aliases -s prod");
  await repo.git("checkout", "v1.0.0");
  assert.match((await ok(repo, "create-aliases -s prod")).stdout, /Kept latest .*1\.1\.0/);
  assert.deepEqual(await repo.remote.tags(), { ...START, v1: "1.1.0", latest: "1.1.0" });
  await ok(repo, "create-aliases -s prod --force");
  assert.equal((await repo.remote.tags()).latest, "chore: start");
});

Deno.test("a pre-release moves an alias only at a stage", async () => {
  await using repo = await released("project: {aliases: [major], stages: {rc: {}}}");
  await declare(repo, "1.1.0-rc.1");
  assert.deepEqual((await ok(repo, "create-tag --json")).json().pushed, ["v1.1.0-rc.1"]);
  assert.deepEqual((await ok(repo, "create-tag -s rc --json")).json().pushed, ["v1"]);
});

Deno.test("where the tags are the version, a tagged commit is published and another is told to bump", async () => {
  await using repo = await released("project: {aliases: [major]}", {});
  await repo.commit("two");
  const { code, stdout } = await repo.tagwright("create-tag");
  assert.equal(code, 1);
  assert.match(stdout, /tagwright bump 1\.0\.1 --tag/);
  await repo.tag("v1.0.1");
  await ok(repo, "create-tag");
  assert.deepEqual(await repo.remote.tags(), { ...START, "v1.0.1": "two", v1: "two" });
});

Deno.test("a refused push and an unreachable remote leave no tag", async () => {
  await using repo = await released(STAGED);
  await declare(repo, "1.1.0");
  await repo.remote.hook("pre-receive", "echo frozen >&2; exit 1");
  await refuses(4, repo, "create-tag -s prod", /frozen/);
  await repo.git("remote", "set-url", "origin", `${repo.root}/missing.git`);
  await refuses(4, repo, "create-tag -s prod", /origin/);
});
