import assert from "node:assert/strict";
import { declare, exits, npm, ok, refuses, released } from "./support/commands.ts";
import { plainFolder, repoWithRemote } from "./support/repo.ts";

const shown = async (repo, line) => (await ok(repo, line)).stdout;

Deno.test("show-version and show-alias print one bare value, with no repository", async () => {
  await using folder = await plainFolder({ "package.json": npm("3.14.1") });
  assert.equal(await shown(folder, "show-version"), "3.14.1\n");
  assert.equal(await shown(folder, "show-version --tag"), "v3.14.1\n");
  assert.equal(await shown(folder, "show-alias major.minor"), "3.14\n");
  assert.equal(await shown(folder, "show-alias string:staging"), "staging\n");
  assert.match((await exits(2, folder, "show-alias majr")).stderr, /"major"/);
});

Deno.test("--previous keeps a legacy tag's spelling, also in a shallow clone", async () => {
  await using repo = await released('scm: {tag_prefix: app-, legacy_tag_formats: ["v${version}"]}');
  await declare(repo, "1.1.0");
  await repo.push();
  const ci = await repo.clone({ depth: 1 });
  assert.equal(await shown(ci, "show-version --previous --tag"), "v1.0.0\n");
  assert.deepEqual((await ok(ci, "show-version --tag --json")).json(), {
    version: "1.1.0",
    tag: "app-1.1.0",
  });
});

Deno.test("a configured tag format names the tag without the remote", async () => {
  await using repo = await released("scm: {tag_prefix: app-}");
  await repo.git("remote", "set-url", "origin", `${repo.root}/missing.git`);
  assert.equal(await shown(repo, "show-version --tag"), "app-1.0.0\n");
});

Deno.test("with no manifest the highest tag is the version, and before that there is none", async () => {
  await using repo = await repoWithRemote({ "README": "demo" });
  await refuses(2, repo, "show-version", /no version yet.*bump 0\.1\.0 --tag/s);
  await refuses(2, repo, "show-version --previous", /no previous version/);
  for (const name of ["1.9.0", "1.10.0", "nightly"]) await repo.tag(name);
  assert.equal(await shown(repo, "show-version --tag"), "1.10.0\n");
});

Deno.test("status gives the versions, the commits and the aliases, and changes nothing", async () => {
  await using repo = await released("project: {aliases: [major], bumper: {type: semantic_commit}}");
  assert.match(await shown(repo, "status"), /^Next +none$/m);
  await repo.commit("feat: \x1b[31mred");
  const text = await shown(repo, "status");
  assert.match(text, /^Next +1\.1\.0$/m);
  assert.ok(!text.includes("\x1b"));

  await declare(repo, "2.0.0");
  const before = await repo.snapshot();
  const { commits, ...facts } = (await ok(repo, "status --json")).json();
  assert.deepEqual(facts, {
    version: "2.0.0",
    tag: "v2.0.0",
    tagged: false,
    previous_version: "1.0.0",
    next_version: "2.0.0",
    level: null,
    cause: null,
    aliases: [{ name: "v2", action: "move", from: null }],
  });
  assert.equal(commits.length, 2);
  assert.deepEqual(await repo.snapshot(), before);
});

Deno.test("saving show-config moves a Vertagus project to an equal native config", async () => {
  await using folder = await plainFolder({
    "package.json": npm("1.0.0"),
    "vertagus.yaml": `scm: {type: git, tag_prefix: v}\nproject:
      manifests: [{name: js, type: json, path: package.json, loc: version}]
      rules: {current: [not_empty], increment: [any_increment]}
      stages: {prod: {aliases: [major.minor]}}`,
  });
  const before = (await ok(folder, "show-config --json")).json();
  await folder.write("tagwright.yaml", await shown(folder, "show-config"));
  const after = (await ok(folder, "show-config --json")).json();
  assert.deepEqual([before.origin, after.origin], ["vertagus", "tagwright"]);
  assert.deepEqual(after.config, before.config);
});

Deno.test("each list command needs no config and keeps names whole", async () => {
  await using folder = await plainFolder();
  const samples = {
    rules: "manifests_comparison",
    aliases: "major.minor",
    manifests: "setuptools_pyproject",
    bumpers: "semantic_commit",
    conventions: "trailers",
    schemes: "pep440",
    scms: "git",
  };
  for (const [kind, name] of Object.entries(samples)) {
    assert.match(await shown(folder, `list-${kind}`), new RegExp(`^${name} `, "m"));
    assert.ok((await ok(folder, `list-${kind} --json`)).json()[kind].some((entry) => entry.name === name));
  }
});
