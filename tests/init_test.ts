import assert from "node:assert/strict";
import { parse } from "yaml";
import { plainFolder, repoWithoutRemote, repoWithRemote } from "./support/repo.ts";
import { inTerminal, KEY, terminalTest } from "./support/terminal.ts";

const NPM = { "package.json": '{ "version": "1.2.3" }\n' };
const written = async (repo) => parse(await repo.read("tagwright.yaml"));

Deno.test("init without a terminal writes a commented config that validates", async () => {
  await using repo = await repoWithRemote(NPM);
  const run = await repo.tagwright("init");
  assert.equal(run.code, 0, run.stderr);
  const { scm, project } = await written(repo);
  assert.deepEqual(scm, { tag_prefix: "v" });
  assert.deepEqual(project.manifests, [{ type: "package_json", path: "package.json" }]);
  assert.match(await repo.read("tagwright.yaml"), /# What validate checks.*\n {2}rules:/);
  assert.equal((await repo.tagwright("validate")).code, 0);
});

Deno.test("init detects Python's scheme, also outside a repository", async () => {
  await using repo = await plainFolder({ "pyproject.toml": '[project]\nversion = "1.0rc1"\n' });
  await repo.tagwright("init", "-y");
  assert.equal((await written(repo)).project.scheme, "pep440");
});

for (
  const [tags, scm] of [
    [["1.0.0"], { tag_prefix: "" }],
    [["1.0.0", "v1.1.0"], { tag_prefix: "v", legacy_tag_formats: ["${version}"] }],
    [["k8s-1.0.0", "latest"], { tag_prefix: "k8s-" }],
    [["api-1.0.0", "web-2.0.0"], { tag_prefix: "v" }],
  ]
) {
  Deno.test(`init takes the prefix from the tags ${tags}`, async () => {
    await using repo = await repoWithoutRemote(NPM);
    for (const tag of tags) await repo.tag(tag);
    await repo.tagwright("init");
    assert.deepEqual((await written(repo)).scm, scm);
  });
}

Deno.test("init reads the remote's tags in a clone that has none", async () => {
  await using repo = await repoWithRemote(NPM);
  await repo.remote.git("tag", "1.0.0", "main");
  await repo.tagwright("init");
  assert.equal((await written(repo)).scm.tag_prefix, "");
});

Deno.test("init translates a Vertagus config to one that resolves the same", async () => {
  await using repo = await repoWithRemote({
    ...NPM,
    "vertagus.yaml": `scm: { type: git }
project:
  manifests: [{ name: app, type: json, path: package.json, loc: version }]
  stages: { prod: { rules: { current: [regex_mmp] }, aliases: [major.minor] } }
`,
  });
  const before = (await repo.tagwright("show-config", "--json")).json();
  assert.equal((await repo.tagwright("init", "--json")).json().source, "vertagus.yaml");
  const after = (await repo.tagwright("show-config", "--json")).json();
  assert.equal(after.origin, "tagwright");
  assert.deepEqual(after.config, before.config);
});

for (
  const [name, content] of [["tagwright.yaml", "scm: [broken"], ["pyproject.toml", "[tool.tagwright.scm]\n"]]
) {
  Deno.test(`init keeps a config in ${name} unless forced`, async () => {
    await using repo = await repoWithoutRemote({ ...NPM, [name]: content });
    const before = await repo.snapshot();
    const run = await repo.tagwright("init");
    assert.equal(run.code, 0);
    assert.match(run.stdout, /already holds a config.*--force/);
    assert.deepEqual(await repo.snapshot(), before);
    await repo.tagwright("init", "--force");
    assert.equal((await written(repo)).project.scheme, "semver");
  });
}

Deno.test("init --dry-run shows the file and writes nothing", async () => {
  await using repo = await repoWithoutRemote(NPM);
  const before = await repo.snapshot();
  assert.match((await repo.tagwright("init", "--dry-run")).stdout, /^\+ {2}tag_prefix: v$/m);
  assert.equal((await repo.tagwright("init", "--dry-run", "--json")).json().written, false);
  assert.deepEqual(await repo.snapshot(), before);
});

terminalTest("init in a terminal writes the answers", async () => {
  await using repo = await repoWithoutRemote(NPM);
  const { code, screen } = await inTerminal(repo, ["init"], [
    ["Which files", KEY.enter],
    ["before the version", ` ${KEY.enter}`],
    ["git does not allow", KEY.backspace.repeat(2) + KEY.enter],
    ["higher than", KEY.down + KEY.enter],
    ["Which branch", KEY.enter],
    ["alias tags", KEY.space + KEY.enter],
    ["dev stage", "y"],
    ["messages written", KEY.down.repeat(2) + KEY.enter],
    ["git hooks", KEY.space + KEY.enter],
  ]);
  assert.equal(code, 0, screen);
  const { scm, project, commits } = await written(repo);
  assert.equal(commits.convention, "jira");
  await assert.rejects(repo.commit("fix: no key"), /bad-message/);
  assert.deepEqual(scm, { tag_prefix: "", version_strategy: "branch", target_branch: "main" });
  assert.deepEqual(project.stages.prod, { rules: ["regex_mmp"], aliases: ["major"] });
});

terminalTest("init asks for a file when it detects none, and again after a wrong answer", async () => {
  await using repo = await repoWithoutRemote({ "app.yaml": "version: 1.0.0\n" });
  const { screen } = await inTerminal(repo, ["init"], [
    ["Which file", `nope.yaml${KEY.enter}`],
    ["◆  Which file", `app.yaml${KEY.enter}`],
    ...[
      "which key",
      "before the version",
      "higher than",
      "alias tags",
      "dev stage",
      "messages written",
      "git hooks",
    ].map((
      text,
    ) => [text, KEY.enter]),
  ]);
  assert.match(screen, /There is no file nope.yaml/);
  assert.equal((await repo.tagwright("show-version")).stdout, "1.0.0\n");
});

terminalTest("Ctrl-C at a question exits with 130 and changes nothing", async () => {
  await using repo = await repoWithoutRemote(NPM);
  const before = await repo.snapshot();
  const { code, screen } = await inTerminal(repo, ["init"], [["Which files", KEY.interrupt]]);
  assert.equal(code, 130, screen);
  assert.deepEqual(await repo.snapshot(), before);
});

terminalTest("init --yes asks nothing in a terminal", async () => {
  await using repo = await repoWithoutRemote(NPM);
  const { screen } = await inTerminal(repo, ["init", "--yes"]);
  assert.match(screen, /^Wrote tagwright.yaml/);
});
