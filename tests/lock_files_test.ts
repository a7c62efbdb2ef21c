import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { requirementFor } from "../lib/manifests/cargo_requirement.ts";
import { detectManifests } from "../lib/manifests/detect.ts";
import { writeVersion } from "../lib/manifests/versions.ts";
import { ok, refuses } from "./support/commands.ts";
import { draftsOf, mapFiles } from "./support/drafts.ts";
import { plainFolder, repoWithRemote } from "./support/repo.ts";

const locked = (name, version, rest = "") =>
  `[[package]]\nname = "${name}"\nversion = "${version}"\n${rest}\n`;
const crate = (name, version, rest = "") => `[package]\nname = "${name}"\n${version}\n${rest}`;
const INHERITS = "version.workspace = true";
const TOP = "<groupId>g</groupId><artifactId>top</artifactId>";

// `@` marks the version, and `%` the old one where it must stay.
const WORKSPACE = {
  "Cargo.toml": '[workspace]\nmembers = ["crates/*"]\nexclude = ["crates/out"]\npackage.version = "@"\n' +
    '[workspace.dependencies]\ncore = { path = "crates/core", version = "=@" }\nleft = "=%"\n',
  "crates/core/Cargo.toml": crate(
    "core",
    INHERITS,
    '[dependencies.deep]\npath = "../../deep"\nversion = "=@"',
  ),
  "crates/own/Cargo.toml": crate(
    "own",
    'version = "%"',
    `[target.'cfg(unix)'.dev-dependencies]\nc = { package = "core", path = "../core", version = "= @" }`,
  ),
  "crates/out/Cargo.toml": crate("out", INHERITS),
  "deep/Cargo.toml": crate("deep", "version = { workspace = true }"),
  "Cargo.lock": "version = 4\n" + locked("core", "@") + locked("core", "%", 'source = "registry+x"') +
    locked("deep", "@") + locked("out", "%") +
    locked("own", "%", 'dependencies = [\n "core @",\n "core % (registry+x)",\n]'),
};

const PROJECTS = [
  ["cargo", "Cargo.toml", WORKSPACE],
  ["cargo", "crates/core/Cargo.toml", WORKSPACE],
  ["cargo", "Cargo.toml", {
    "Cargo.toml": "[workspace]\n" + crate("a", 'version = "@"'),
    "Cargo.lock": `note = """\n${locked("a", "%")}"""\n${locked("a", "@")}`,
  }],
  ["cargo", "a/Cargo.toml", {
    "Cargo.toml": '[workspace]\nmembers = ["a"]\n' + crate("b", 'version = "%"'),
    "a/Cargo.toml": crate("a", 'version = "@"'),
    "Cargo.lock": locked("a", "@") + locked("b", "%"),
  }],
  ["package_json", "package.json", {
    "package.json": '{"version": "@"}',
    "package-lock.json": '{"version": "@", "dependencies": {"é\\"}\\\\": {"version": "%"}}}',
    "npm-shrinkwrap.json": '{"packages": {"x": {"version": "%"},\n"": {"version": "@"}}, "version": "@",}',
  }],
  ["package_json", "a/b/package.json", {
    "a/b/package.json": '{"version": "@"}',
    "package-lock.json": '{"version": "%", "packages": {"": {"version": "%"}, "a/b": {"version": "@"}}}',
  }],
  ["package_json", "inner/package.json", {
    "inner/.git": "",
    "inner/package.json": '{"version": "@"}',
    "package-lock.json": '{"packages": {"inner": {"version": "%"}}}',
  }],
  ["setuptools_pyproject", "a/pyproject.toml", {
    "a/pyproject.toml": '[project]\nname = "My._Demo"\nversion = "@"\n[tool.poetry]\nversion = "@"\n',
    "uv.lock": locked("my-demo", "%", 'source = { registry = "x" }') +
      locked("my-demo", "@", 'source = { editable = "a" }\n[package.metadata]\nversion = "%"'),
  }],
  ["poetry", "pyproject.toml", { "pyproject.toml": "[tool.poetry]\nversion = '@'\nx.version = '%'" }],
  ["maven", "pom.xml", {
    "pom.xml": `<project>${TOP}<version>@</version>\n<modules><module>a</module></modules></project>`,
    "a/pom.xml": `<project><!-- é -->\n<parent>${TOP}<version>@</version></parent>\n<dependencies>` +
      `<dependency>${TOP}<version>@</version></dependency>\n` +
      "<dependency><groupId>x</groupId><artifactId>top</artifactId><version>%</version></dependency>" +
      "</dependencies><artifactId>a</artifactId></project>",
  }],
  ["composer", "composer.json", { "composer.json": '{"a": {"version": "%"}, "version": "@"}' }],
  ["helm", "Chart.yaml", { "Chart.yaml": "appVersion: %\nversion: @ # é\n" }],
  ["pubspec", "pubspec.yaml", { "pubspec.yaml": "version: @\ndependencies:\n  a: %\n" }],
];

Deno.test("only the version's bytes change, in a manifest and in all that follows it", async () => {
  const version = fc.tuple(fc.nat(30), fc.nat(12), fc.nat(12)).map((numbers) => numbers.join("."));
  const saving = fc.constantFrom(["", "utf8"], ["\ufeff", "utf8"], ["\ufeff", "utf16le"], ["", "latin1"]);
  for (const [type, name, files] of PROJECTS) {
    const holds = async (old, next, [bom, charset], eol) => {
      const at = (current) =>
        mapFiles(
          files,
          (text) =>
            Buffer.from(
              bom + text.replaceAll("@", current).replaceAll("%", old).replaceAll("\n", eol),
              charset,
            ),
        );
      const actual = at(old);
      const drafts = draftsOf(actual);
      await writeVersion({ type, path: `/p/${name}` }, next, drafts);
      for (const { path, after } of drafts.edits()) actual[path.slice(3)] = Buffer.from(after);
      assert.deepEqual(actual, at(next));
    };
    const property = fc.asyncProperty(version, version, saving, fc.constantFrom("\n", "\r\n"), holds);
    await fc.assert(property, { seed: 1, numRuns: 20 });
  }
});

Deno.test("a Cargo requirement moves only when it would not fit, and keeps its form", () => {
  for (
    const [requirement, version, expected] of [
      ["1.2.3", "1.9.0", "1.2.3"],
      ["1.2.3", "2.0.0+b", "2.0.0"],
      ["0.2", "0.2.9", "0.2"],
      ["^0.2", "0.3.0", "^0.3"],
      ["0.0.3", "0.0.4", "0.0.4"],
      ["0", "0.9.0", "0"],
      ["~1.2.3", "1.2.4", "~1.2.3"],
      ["~1.2.3", "1.3.0", "~1.3.0"],
      ["1.*", "2.1.0", "2.*"],
      ["*", "2.1.0", "*"],
      [">=1.0", "3.0.0", ">=1.0"],
      [">=1, <2", "1.5.0", ">=1, <2"],
      [">=1, <2", "2.0.0", "2.0.0"],
      ["1.2", "1.3.0-rc.1", "1.3.0-rc.1"],
      ["1.3.0-rc.2", "1.3.0-rc.10", "1.3.0-rc.2"],
      ["1.3.0-rc.1", "1.3.0", "1.3.0-rc.1"],
      ["=1.3.0-rc.1", "1.3.0", "=1.3.0"],
    ]
  ) assert.equal(requirementFor(requirement, version), expected, `${requirement} for ${version}`);
});

Deno.test("detection names each type, and skips a file with no version of its own", async () => {
  for (
    const [name, text, types] of [
      ["pyproject.toml", "tool.poetry.version = '1'", ["poetry"]],
      ["pyproject.toml", "project.version = '1'\ntool.poetry.version = '1'", ["setuptools_pyproject"]],
      ["pyproject.toml", "[tool]\npoetry.version = '0'\npoetry-dynamic-versioning.enable = true", []],
      ["Cargo.toml", crate("a", INHERITS, "[workspace.package]\nversion = '1.0.0'"), ["cargo"]],
      ["Cargo.toml", crate("a", INHERITS), []],
      ["Cargo.toml", "[workspace]", []],
      ["composer.json", "{}", []],
      ["Chart.yaml", "version: 1.0.0", ["helm"]],
      ["pubspec.yaml", "version: 1.0.0+4", ["pubspec"]],
    ]
  ) {
    assert.deepEqual(
      (await detectManifests("/p", draftsOf({ [name]: text }))).map(({ type }) => type),
      types,
    );
  }
});

Deno.test("uv.lock gets the version in its normal form", async () => {
  await using folder = await plainFolder({
    "pyproject.toml": '[project]\nname = "a"\nversion = "1.0.0"\n',
    "uv.lock": locked("a", "1.0.0", 'source = { virtual = "." }'),
  });
  await ok(folder, "bump 1.1.0-RC.1");
  assert.equal(await folder.read("uv.lock"), locked("a", "1.1.0rc1", 'source = { virtual = "." }'));
});

Deno.test("a broken lock file is named with its line, and nothing is written", async () => {
  const manifest = crate("a", 'version = "1.0.0"');
  await using folder = await repoWithRemote({
    "Cargo.toml": manifest,
    "Cargo.lock": locked("b", "1.0.0") + locked("a", "1.0.0", "oops"),
  });
  await refuses(2, folder, "bump patch", /Cargo\.lock:8/);
  assert.equal(await folder.read("Cargo.toml"), manifest);
});

Deno.test("a member that inherits is bumped, committed and tagged through its workspace", async () => {
  const at = (version) =>
    mapFiles(WORKSPACE, (text) => text.replaceAll("@", version).replaceAll("%", "1.0.0"));
  await using repo = await repoWithRemote({
    ...at("1.0.0"),
    "tagwright.yaml": "project: {manifests: [crates/core/Cargo.toml]}",
  });
  await repo.commit("feat: start");
  await ok(repo, "bump major --commit");
  await ok(repo, "create-tag --no-push");
  for (const [name, text] of Object.entries(at("2.0.0"))) assert.equal(await repo.read(name), text);
  assert.equal((await repo.git("status", "--short")).trim(), "");
  assert.deepEqual(Object.keys(await repo.tags()), ["v2.0.0"]);
});
