import assert from "node:assert/strict";
import { declare, exits, npm, ok, refuses, released } from "./support/commands.ts";
import { plainFolder, repoWithoutRemote } from "./support/repo.ts";

Deno.test("validate prints each rule, and for a failure the values, the place and a fix that works", async () => {
  await using repo = await released();
  const { stdout } = await exits(1, repo, "validate");
  assert.match(stdout, /^ok +not_empty/m);
  assert.match(stdout, /^FAIL +any_increment +1\.0\.0 .*v1\.0\.0/m);
  assert.match(stdout, /at package\.json:3/);
  await ok(repo, /tagwright (bump [\d.]+)/.exec(stdout)[1]);
  await ok(repo, "validate");
});

Deno.test("the fix names the config and the stage that were validated", async () => {
  await using repo = await released(undefined, {
    "package.json": npm("5.0.0"),
    "my app/package.json": npm("1.0.0"),
    "my app/tagwright.yaml": "project: {stages: {prod: {rules: [regex_mmp]}}}",
  });
  const run = await exits(1, repo, ["validate", "-c", "my app/tagwright.yaml", "-s", "prod"]);
  assert.match(run.stdout, /bump 1\.0\.1 --config 'my app\/tagwright\.yaml' --stage-name prod/);
});

Deno.test("a stage adds its rules, and --json has every failure", async () => {
  await using repo = await released(
    "project: {rules: [any_increment], stages: {prod: {rules: [regex_mmp]}}}",
  );
  await declare(repo, "0.9.0-rc.1");
  const said = (await exits(1, repo, "validate -s prod --json")).json();
  assert.deepEqual(said.rules.map(({ rule, passed, path, line }) => [rule, passed, path, line]), [
    ["any_increment", false, "package.json", 3],
    ["regex_mmp", false, "package.json", 3],
  ]);
  assert.deepEqual([said.valid, said.previous_version, said.error.code], [false, "1.0.0", "rules-failed"]);
  await refuses(2, repo, "validate -s prd", /"prod"/);
});

Deno.test("a failure is an annotation on GitHub Actions alone", async () => {
  await using repo = await released();
  const env = { GITHUB_ACTIONS: "true" };
  const { stdout } = await exits(1, repo, "validate", { env });
  assert.match(stdout, /^::error file=package\.json,line=3,title=any_increment::/m);
  assert.equal((await exits(1, repo, "validate --json", { env })).json().valid, false);
  assert.doesNotMatch((await exits(1, repo, "validate")).stdout, /::error/);
});

Deno.test("the remote's tags count, and the local ones under --offline", async () => {
  await using repo = await released();
  await declare(repo, "1.1.0");
  await repo.tag("v2.0.0");
  await ok(repo, "validate");
  await exits(1, repo, "validate --offline");
  await repo.remote.git("tag", "v1.2.0", "main");
  assert.match((await exits(1, repo, "validate")).stdout, /v1\.2\.0/);
});

Deno.test("tag_format and legacy_tag_formats choose the tags that are versions", async () => {
  await using repo = await released(
    'scm: {tag_format: "app@${version}", legacy_tag_formats: ["old-${version}"]}',
  );
  const previous = async () => (await repo.tagwright("validate", "--json")).json().previous_version;
  assert.equal(await previous(), null);
  await repo.remote.git("tag", "old-0.5.0", "main");
  assert.equal(await previous(), "0.5.0");
  await repo.remote.git("tag", "app@0.6.0", "main");
  assert.equal(await previous(), "0.6.0");
});

Deno.test("a backport needs tag_scope merged, which deepens a shallow clone", async () => {
  await using repo = await released();
  await repo.git("checkout", "-b", "next");
  await declare(repo, "2.0.0");
  await repo.tag("v2.0.0");
  await repo.push();
  await repo.git("checkout", "main");
  await declare(repo, "1.0.1");
  await repo.push();
  const ci = await repo.clone({ depth: 1 });
  assert.match((await exits(1, ci, "validate")).stdout, /tag_scope: merged/);
  await ci.write("tagwright.yaml", "scm: {tag_scope: merged}");
  assert.equal((await ok(ci, "validate --json")).json().previous_version, "1.0.0");
});

Deno.test("the branch strategy reads the remote's branch as it is now", async () => {
  await using repo = await released(
    "scm: {version_strategy: branch, target_branch: main, manifest_path: .meta/package.json}\n" +
      "project: {manifests: [{type: package_json, path: .meta/package.json}]}",
    { ".meta/package.json": npm("1.0.0") },
  );
  await repo.write(".meta/package.json", npm("1.1.0"));
  await ok(repo, "validate");
  const other = await repo.clone();
  await other.write(".meta/package.json", npm("1.2.0"));
  await other.commit("ahead");
  await other.push();
  assert.match((await exits(1, repo, "validate")).stdout, /1\.2\.0 \(origin\/main\)/);
  await refuses(2, repo, "validate -b mian", /"main"/);
});

Deno.test("where the tags are the version, nothing is compared and no hook runs", async () => {
  await using repo = await released("hooks: {before_bump: [touch ran]}", {});
  const before = await repo.snapshot();
  assert.match((await ok(repo, "validate")).stdout, /^skip +any_increment/m);
  assert.deepEqual(await repo.snapshot(), before);
});

Deno.test("a broken or missing config or manifest is exit 2", async () => {
  await using repo = await released();
  await refuses(2, repo, "validate --config nowhere.yaml", /nowhere\.yaml/);
  await refuses(2, repo, "validate -m path=gone.json,loc=version", /gone\.json/);
  await repo.write("package.json", '{\n"version": ');
  await refuses(2, repo, "validate", /package\.json:2/);
  await repo.write("tagwright.yaml", "project: [");
  await refuses(2, repo, "validate", /tagwright\.yaml:1/);
});

Deno.test("an unreadable version fails valid_version", async () => {
  await using repo = await released();
  await declare(repo, "banana");
  await refuses(1, repo, "validate", /banana.*valid_version/);
});

Deno.test("no repository and an unreachable remote are named, and no remote means local tags", async () => {
  await using folder = await plainFolder({ "package.json": npm("1.0.0") });
  assert.match((await exits(2, folder, "validate")).stderr, /git repository/);
  await using repo = await repoWithoutRemote({ "package.json": npm("1.0.0") });
  await repo.tag("v1.0.0");
  await exits(1, repo, "validate");
  await repo.git("remote", "add", "origin", `${repo.root}/missing.git`);
  await refuses(4, repo, "validate", /origin/);
});

Deno.test("no git on PATH is exit 4", async () => {
  await using repo = await released();
  const bin = `${repo.root}/bin`;
  await Deno.mkdir(bin);
  await Deno.symlink(Deno.execPath(), `${bin}/deno`);
  await refuses(4, repo, "validate", /git.*PATH/s, { env: { PATH: bin } });
});
