import assert from "node:assert/strict";
import { output, withPlugin } from "./support/plugins.ts";
import { plainFolder, repoWithoutRemote } from "./support/repo.ts";
import { inTerminal, KEY, terminalTest } from "./support/terminal.ts";

const read = (name) => Deno.readTextFileSync(new URL(`../${name}`, import.meta.url));
const examples = [...read("docs/plugins.md").matchAll(/```yaml\n([^`]*)```\n\n```ts\n(.*?)```\n/gs)]
  .map(([, config, source]) => ({ "tagwright.yaml": config, "tools/plugin.ts": source }));
const [rule, convention, hooks] = examples;

Deno.test("the three examples fit the public types, and a wrong one does not", async () => {
  assert.equal(examples.length, 3);
  assert.doesNotMatch(read("plugin.ts"), /^import /m);
  const sources = Object.fromEntries(examples.map((each, at) => [`${at}.ts`, each["tools/plugin.ts"]]));
  const wrong = sources["0.ts"].replace("numbers }", "digits }");
  const { path } = await plainFolder({ ...sources, "wrong.ts": wrong, "tagwright.ts": read("plugin.ts") });
  const check = (...files) =>
    new Deno.Command(Deno.execPath(), { args: ["check", "--no-config", ...files], cwd: path }).output();
  const good = await check(...Object.keys(sources));
  assert.ok(good.success, new TextDecoder().decode(good.stderr));
  assert.match(new TextDecoder().decode((await check("wrong.ts")).stderr), /'digits' does not exist/);
});

Deno.test("the rule and the alias", async () => {
  const repo = await withPlugin("{}", {}, rule);
  assert.equal(await output(repo, "show-alias", "series"), "1.x\n");
  assert.match(await output(repo, "validate"), /ok +max_major/);
  assert.match(await output(repo, "list-rules"), /max_major .*\(tools\/plugin.ts\)/);
  await repo.write("VERSION", "3.0.0\n");
  const run = await repo.tagwright("validate");
  assert.equal(run.code, 1);
  assert.match(run.stdout, /3.0.0 is past 2.x/);
});

Deno.test("the convention", async () => {
  const repo = await withPlugin("{}", {}, convention);
  assert.equal(await output(repo, "example"), "[new] Export to CSV\n");
  await output(repo, "-n", "brackets", "check", "-m", "[fix] Round totals");
  const refused = await repo.tagwright("check", "-m", "fix: round totals");
  assert.equal(refused.code, 1);
  assert.match(refused.stdout + refused.stderr, /Start with \[new\]/);
  await repo.commit("[fix] Round totals", "[misc] Tidy", "[new] Export");
  assert.equal(await output(repo, "bump", "--changelog"), "Version bumped to: 1.1.0\n");
  assert.match(await repo.read("CHANGELOG.md"), /### New\n\n- Export .*\n\n### Fixed\n\n- Round totals/);
  assert.doesNotMatch(await repo.read("CHANGELOG.md"), /Tidy/);
});

terminalTest("the convention's questions and filter", async () => {
  const repo = await withPlugin("{}", {}, convention);
  await repo.write("VERSION", "1.0.1\n");
  await repo.git("add", "VERSION");
  await inTerminal(repo, ["commit"], [["Kind?", KEY.down + KEY.enter], ["Change?", `Mend it.${KEY.enter}`]]);
  assert.equal((await repo.git("log", "-1", "--format=%B")).trim(), "[fix] Mend it");
});

for (const changelog of ["{}", "{format: keepachangelog}", "{style: commitizen}", "{format: gitlab}"]) {
  Deno.test(`the hooks, with changelog: ${changelog}`, async () => {
    const config = `${hooks["tagwright.yaml"]}changelog: ${changelog}\n`;
    const repo = await withPlugin("{}", {}, { ...hooks, "tagwright.yaml": config });
    await repo.commit(
      "feat(internal): hide",
      "fix: mend\n\nChangelog: fixed",
      "feat: add\n\nChangelog: added",
    );
    if (!changelog.includes("gitlab")) await output(repo, "changelog");
    await output(repo, "bump", "--changelog");
    const text = await repo.read("CHANGELOG.md");
    assert.deepEqual(text.match(/hide|mend by|add by|Thank you/g), ["mend by", "add by", "Thank you"], text);
  });
}

Deno.test("the way from a Commitizen file that names a Python plugin", async () => {
  const cz = '[tool.commitizen]\nversion = "1.0.0"\ntag_format = "v$version"\n';
  const repo = await repoWithoutRemote({ ".cz.toml": `${cz}name = "cz_brackets"\n` });
  await repo.tag("v1.0.0");
  assert.match((await repo.tagwright("bump")).stderr, /leave out .*name.*show-config.*commits\.convention/);
  await repo.write(".cz.toml", cz);
  const native = (await output(repo, "show-config")).replace(
    "convention: commitizen",
    "convention: brackets",
  );
  await repo.write("tagwright.yaml", `${native}plugins: [plugin.ts]\n`);
  await repo.write("plugin.ts", convention["tools/plugin.ts"]);
  await repo.commit("[new] Export");
  await output(repo, "bump", "--changelog");
  assert.deepEqual(Object.keys(await repo.tags()), ["v1.0.0", "v1.1.0"]);
  assert.match(await repo.read("CHANGELOG.md"), /### New\n\n- Export\n/);
});
