import assert from "node:assert/strict";
import { czProject, czToml } from "./support/commitizen.ts";
import { repoWithoutRemote } from "./support/repo.ts";

/** `@` is the version that must follow, and 1.2.3 one that must stay. */
const lock = (version) => `[[package]]\nname = "demo"\nversion = "${version}"\nsource = { editable = "." }\n`;
const PROJECT = '[project]\nname = "demo"\nversion = "@"\n';
const PROVIDERS = {
  commitizen: {},
  pep621: { "pyproject.toml": PROJECT, "uv.lock": lock("1.2.3") },
  poetry: { "pyproject.toml": '[tool.poetry]\nversion = "@"\n' },
  uv: { "pyproject.toml": PROJECT, "uv.lock": lock("@") },
  npm: { "package.json": '{"version": "@"}', "package-lock.json": '{"version": "@", "lockfileVersion": 1}' },
  cargo: { "Cargo.toml": '[workspace]\n\n[package]\nname = "demo"\nversion = "@"\n' },
  composer: { "composer.json": '{"version": "@"}' },
  scm: {},
};

function at(version, files) {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => [name, text.replaceAll("@", version)]),
  );
}

for (const [provider, own] of Object.entries(PROVIDERS)) {
  Deno.test(`the ${provider} provider bumps alike under its own file and under show-config's`, async () => {
    const config = czToml(
      `version = "${provider === "commitizen" ? "@" : "1.2.3"}"`,
      `version_provider = "${provider}"`,
      'tag_format = "v$version"',
      'version_files = ["app.py:^version"]',
      'annotated_tag_message = "Costs $tag"',
      'post_bump_hooks = "echo $CZ_POST_CURRENT_VERSION >../hook"',
    );
    const files = { ...own, ".cz.toml": config, "app.py": "version = '@'\nother = '1.2.3'\n" };
    await Promise.all([false, true].map(async (isNative) => {
      await using repo = await czProject(at("1.2.3", files), "v1.2.3");
      if (isNative) await repo.write("tagwright.yaml", (await repo.tagwright("show-config")).stdout);
      const run = await repo.tagwright("bump", "--prerelease", "rc");
      assert.equal(run.code, 0, run.stderr);
      for (const [name, text] of Object.entries(at("1.3.0rc0", files))) {
        assert.equal(await repo.read(name), text);
      }
      assert.equal((await repo.tags())["v1.3.0rc0"], "bump: version 1.2.3 → 1.3.0rc0");
      assert.equal(await repo.git("tag", "--list", "v1.3*", "--format=%(subject)"), "Costs $tag");
      assert.equal(await repo.read("../hook"), "1.3.0rc0\n");
    }));
  });
}

Deno.test("scm starts at 0.0.0, skips a tag that it cannot read, and tags HEAD when no file changes", async () => {
  await using repo = await repoWithoutRemote({ ".cz.toml": czToml('version_provider = "scm"') });
  await repo.tag("1.0.1-nightly");
  await repo.commit("fix: a leak");
  assert.equal((await repo.tagwright("show-version")).stdout, "0.0.0\n");
  await repo.tagwright("bump", "--yes");
  assert.equal((await repo.tags())["0.0.1"], "fix: a leak");
});

Deno.test("a tag that differs from the format by a v is refused by name", async () => {
  for (const [format, tag] of [["$version", "v1.2.3"], ["app-v$version", "app-1.2.3"]]) {
    await using repo = await czProject({
      ".cz.toml": czToml('version = "1.2.3"', `tag_format = "${format}"`),
    }, tag);
    const run = await repo.tagwright("bump");
    assert.equal(run.code, 1);
    assert.ok(run.stderr.includes(`1.2.3 is tagged ${tag}`), run.stderr);
  }
});

Deno.test("a format's text is literal, and its dev releases are read back", async () => {
  const format = 'tag_format = "c++-$major.$minor.$patch$prerelease$devrelease"';
  await using repo = await czProject({ ".cz.toml": czToml('version_provider = "scm"', format) }, "c++-1.2.3");
  await repo.tagwright("bump", "--devrelease", "1");
  assert.deepEqual(Object.keys(await repo.tags()), ["c++-1.2.3", "c++-1.3.0dev1"]);
  assert.equal((await repo.tagwright("show-version")).stdout, "1.3.0.dev1\n");
});

Deno.test("with --config, paths and hooks start at the current folder; found above, at the file's", async () => {
  const config = czToml('version = "1.2.3"', 'version_files = ["V"]', 'pre_bump_hooks = ["cat V >>~/seen"]');
  await using repo = await czProject({
    "api/.cz.toml": config,
    "api/V": "api 1.3.0\n",
    "api/x/y": "",
    V: "1.2.3\n",
  });
  await repo.tagwright("bump", "--config", "api/.cz.toml");
  await repo.run(["bump", "patch"], { cwd: "api/x" });
  assert.equal(await repo.read("../home/seen"), "1.3.0\napi 1.3.1\n");
});
