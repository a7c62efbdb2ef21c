import assert from "node:assert/strict";
import {
  failure,
  load,
  PACKAGE,
  projectOf,
  PYPROJECT,
  templates,
  types,
  VERTAGUS,
} from "./support/load_config.ts";
import { plainFolder, repoWithoutRemote } from "./support/repo.ts";

Deno.test("with no config, the nearest folder with manifests is the project", async () => {
  await using repo = await repoWithoutRemote({
    "package.json": PACKAGE,
    "py/pyproject.toml": PYPROJECT,
    "py/src/a": "",
  });
  const top = await projectOf(repo);
  assert.deepEqual([top.scheme.name, top.manifests[0].name, top.bumper.type], [
    "semver",
    "package.json",
    "conventional",
  ]);
  assert.deepEqual(types(top.rules), ["not_empty", "valid_version", "any_increment", "manifests_comparison"]);
  assert.deepEqual([templates(top), top.tagging.followsHighest], [["v${version}", "${version}"], true]);
  const inner = await projectOf(repo, { cwd: "py/src" });
  assert.deepEqual([inner.scheme.name, inner.base], ["pep440", `${repo.path}/py`]);
  assert.deepEqual((await projectOf(repo, { detect: false })).manifests, []);
});

Deno.test("a Python project whose version is in its tags uses pep440", async () => {
  await using repo = await repoWithoutRemote({ "setup.py": "", "docs/a": "" });
  const project = await projectOf(repo, { cwd: "docs" });
  assert.deepEqual([project.scheme.name, project.manifests, project.base], ["pep440", [], repo.path]);
});

Deno.test("discovery takes the first file of the nearest folder, and stops at the repository's top", async () => {
  await using repo = await repoWithoutRemote({
    "sub/a": "",
    "pyproject.toml": PYPROJECT,
    "tagwright.yaml": "",
  });
  await repo.write("../tagwright.yaml", "project: {name: outside}");
  assert.equal((await load(repo, { cwd: "sub" })).origin, "detected");
  for (
    const [name, text, origin] of [
      ["vertagus.yaml", VERTAGUS, "vertagus"],
      ["pyproject.toml", "[tool.tagwright.scm]\nsign = true\n", "tagwright"],
      ["tagwright.json", '{"$schema": "schema.json"}', "tagwright"],
      ["tagwright.yaml", "# nothing yet\n", "tagwright"],
      ["sub/vertagus.yml", VERTAGUS, "vertagus"],
    ]
  ) {
    await repo.write(name, text);
    const loaded = await load(repo, { cwd: "sub" });
    assert.deepEqual([loaded.path, loaded.origin], [`${repo.path}/${name}`, origin]);
  }
});

Deno.test("--config tells the format and the tool by content when the name does not", async () => {
  await using repo = await plainFolder({
    "a.conf": '# ours\nscm.type = "git"\nproject.manifests = []\n',
    "b.conf": "scm: {tag_prefix: 'a=b'}",
    "pyproject.toml": PYPROJECT,
  });
  assert.equal((await load(repo, { file: "a.conf" })).origin, "vertagus");
  assert.equal((await load(repo, { file: "b.conf" })).origin, "tagwright");
  assert.match(await failure(repo, { file: "pyproject.toml" }), /has no section for tagwright/);
  assert.match(await failure(repo, { file: "a.cnof" }), /does not exist. Did you mean "a.conf"/);
});

Deno.test("a Vertagus file gets Vertagus's defaults and bases", async () => {
  const scm = "scm: {type: git, version_strategy: manifest, manifest_path: ./.meta/v.json}";
  await using repo = await repoWithoutRemote({
    "ci/vertagus.yaml": `${scm}\nproject: {root: web, manifests: [package.json]}`,
    "ci/deep/a": "",
  });
  const project = await projectOf(repo, { file: "ci/vertagus.yaml" });
  assert.deepEqual([project.scheme.name, project.rules, project.bumper.type], ["pep440", [], "none"]);
  assert.deepEqual(templates(project), ["${version}"]);
  const { version_strategy, manifest_path, ref_mismatch } = project.config.scm;
  assert.deepEqual([version_strategy, manifest_path, ref_mismatch], ["tag", ".meta/v.json", "warn"]);
  assert.equal(project.manifests[0].path, `${repo.path}/web/package.json`);
  assert.equal(
    (await projectOf(repo, { cwd: "ci/deep" })).manifests[0].path,
    `${repo.path}/ci/web/package.json`,
  );
});
