import assert from "node:assert/strict";
import { loadConfig } from "../lib/config/load.ts";
import { resolvePackages } from "../lib/config/packages/resolve.ts";
import { plainFolder, repoWithoutRemote } from "./support/repo.ts";

const npm = (name, version, more) => JSON.stringify({ name, version, ...more });
const crate = (name, version) => `[package]\nname = "${name}"\n${version}\n`;
const python = (name, version) => `[project]\nname = "${name}"\n${version}\n`;

const WORKSPACES = {
  npm: [{
    "package.json": npm("top", "9.0.0", { workspaces: { packages: ["./{libs,apps}/*/", "!libs/old"] } }),
    "libs/a/package.json": npm("@demo/a", "1.0.0"),
    "libs/old/package.json": npm("old", "1.0.0"),
    "libs/.cache/package.json": npm("cache", "1.0.0"),
    "libs/notes/README.md": "",
    "apps/site/package.json": npm("site", "2.0.0", { private: true }),
    "apps/demo/package.json": npm("demo", "0.0.0", { private: true }),
    "apps/e2e/package.json": npm("e2e"),
  }, "site 2.0.0\n@demo/a 1.0.0\n"],
  pnpm: [{
    "pnpm-workspace.yaml": "packages:\n  - 'libs/**'\n  - '!**/test/**'\n",
    "libs/a/package.json": npm("a", "1.0.0"),
    "libs/a/test/fake/package.json": npm("fake", "1.0.0"),
    "libs/a/node_modules/x/package.json": npm("x", "1.0.0"),
    "libs/deep/b/package.json": npm("b", "2.0.0"),
  }, "a 1.0.0\nb 2.0.0\n"],
  Deno: [{
    "deno.jsonc": '{ // members\n "workspace": ["./a", "./b"] }',
    "a/deno.json": npm("@demo/a", "1.0.0"),
    "b/package.json": npm("b", "2.0.0"),
  }, "@demo/a 1.0.0\nb 2.0.0\n"],
  Cargo: [
    {
      "Cargo.toml": crate("top", 'version = "3.0.0"') +
        '[workspace]\nmembers = ["crates/*"]\nexclude = ["crates/old"]\npackage.version = "1.0.0"\n',
      "crates/a/Cargo.toml": crate("a", "version.workspace = true"),
      "crates/b/Cargo.toml": crate("b", "version = { workspace = true }"),
      "crates/old/Cargo.toml": crate("old", 'version = "1.0.0"'),
    },
    "top 3.0.0\na 1.0.0\nb 1.0.0\n",
    [["a", "b"]],
  ],
  uv: [{
    "pyproject.toml": python("top", 'version = "1.0"') +
      '[tool.uv.workspace]\nmembers = ["libs/*"]\nexclude = ["libs/old"]\n',
    "libs/a/pyproject.toml": python("a", 'version = "2.0rc1"'),
    "libs/b/pyproject.toml": python("b", 'dynamic = ["version"]'),
    "libs/old/pyproject.toml": python("old", 'version = "1.0"'),
  }, "top 1.0\na 2.0rc1\n"],
};

for (const [kind, [files, versions, fixed = []]] of Object.entries(WORKSPACES)) {
  Deno.test(`init finds a ${kind} workspace, and show-config states it whole`, async () => {
    await using repo = await repoWithoutRemote(files);
    assert.equal((await repo.tagwright("init", "--yes", "--json")).json().config.packages, "auto");
    assert.equal((await repo.tagwright("show-version")).stdout, versions);
    assert.deepEqual((await loadConfig({ cwd: repo.path })).workspace.fixed, fixed);
    const shown = (await repo.tagwright("show-config")).stdout;
    await repo.write("tagwright.yaml", shown);
    assert.equal((await repo.tagwright("show-config")).stdout, shown);
  });
}

async function projectsOf(config, stage) {
  await using folder = await plainFolder({
    "tagwright.yaml": config,
    "a/VERSION": "1.0.0",
    "b/VERSION": "2.0.0",
  });
  return resolvePackages(await loadConfig({ cwd: folder.path }), stage);
}

Deno.test("a package inherits the top project, and its own keys win", async () => {
  const [a, b] = await projectsOf(
    "project: {rules: [not_empty], aliases: ['string:latest']}\npackages:\n  a: {root: a}\n" +
      "  b: {root: b, scheme: pep440, tag_format: 'b-v${version}', stages: {prod: {rules: [regex_mmp]}}}",
    "prod",
  );
  const facts = (
    { scheme, rules, aliases },
  ) => [scheme.name, rules.map(({ type }) => type), aliases[0].text()];
  assert.deepEqual(facts(a), ["semver", ["not_empty"], "a@latest"]);
  assert.deepEqual(facts(b), ["pep440", ["not_empty", "regex_mmp"], "b-latest"]);
  assert.equal(b.config.changelog.path, `${b.package.root}/CHANGELOG.md`);
});

Deno.test("a bad package or group is refused by name", async () => {
  const both = "packages: {api: {root: a}, web: {root: b}}\n";
  for (
    const [config, message] of [
      [`${both}scm: {tag_prefix: v}`, /"api" and "web" have one tag format/],
      [`${both}scm: {legacy_tag_formats: ['api@\${version}']}`, /"api" and "web" have one tag format/],
      ["packages: {api: {root: c}}", /"api" has the root "c", which does not exist/],
      ["packages: {api: }", /"packages.api.root" is missing/],
      ["packages: {'a b': {root: a}}", /"a b" has a name that git does not allow/],
      ["packages: {api: {root: a, shceme: x}}", /Unknown key "packages.api.shceme"/],
      ["packages: auto", /found no npm, pnpm/],
      ["packages: all", /must be "auto" or a map/],
      ["fixed: [[api, web]]", /Unknown package "api"/],
      [`${both}fixed: [[api, wbe]]`, /Unknown package "wbe"/],
      [`${both}fixed: [[api, web], [web]]`, /"web" twice/],
      ["packages: {api: {root: a}, web: {root: b, scheme: calver}}\nfixed: [[api, web]]", /not a scheme/],
    ]
  ) await assert.rejects(projectsOf(config), message);
});
