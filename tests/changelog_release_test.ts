import assert from "node:assert/strict";
import { declare, exits, ok, refuses, released } from "./support/commands.ts";

Deno.test("create-tag --ref checks that commit's changelog and history", async () => {
  await using repo = await released(
    "project: { rules: [changelog_has_version, commits_follow_convention] }\n",
  );
  await repo.write("package.json", '{ "version": "1.1.0" }\n');
  await repo.commit("feat: a");
  await repo.write("CHANGELOG.md", "## 1.1.0\n\n- A\n");
  await repo.commit("docs: log");
  await exits(1, repo, "create-tag --ref HEAD~1");
  await repo.commit("sloppy");
  await repo.push();
  await exits(1, repo, "create-tag");
  await ok(repo, "create-tag --ref HEAD~1");
});

const log = (raw) => Uint8Array.from(`## 1.0.0\n\n- ${raw}\n`, (byte) => byte.charCodeAt(0));
for (
  const [name, config, old, word, bytes, warns] of [
    [
      "UTF-8 with a stray byte",
      "",
      "caf\xc3\xa9 \xff",
      "ï日😀",
      "\xc3\xaf\xe6\x97\xa5\xf0\x9f\x98\x80",
      false,
    ],
    ["an unnamed code page", "", "caf\xe9", "ï", "\xef", true],
    ["an unnamed code page, for ASCII", "", "caf\xe9", "plain", "plain", false],
    ["cp1251", "project: { encoding: cp1251 }\n", "\xe4\xe0", "я", "\xff", false],
    ["GBK", "project: { encoding: gbk }\n", "\xd6\xd0", "文", "\xce\xc4", false],
  ]
) {
  Deno.test(`new text suits a changelog in ${name}`, async () => {
    await using repo = await released(config);
    await repo.commit(`feat: add ${word} here`);
    await Deno.writeFile(`${repo.path}/CHANGELOG.md`, log(old));
    const { stderr } = await ok(repo, "changelog");
    const raw = String.fromCharCode(...await Deno.readFile(`${repo.path}/CHANGELOG.md`));
    assert.ok(raw.includes(` ${bytes} here`) && raw.endsWith(`- ${old}\n`), raw);
    assert.equal(/CHANGELOG\.md .*Latin-1/.test(stderr), warns, stderr);
    if (!config) return;
    await repo.commit("fix: 😀");
    await refuses(2, repo, "changelog", /Cannot write "😀"/);
  });
}

Deno.test("a dot in an extra's name nests nothing", async () => {
  await using repo = await released();
  await repo.write("t.j2", "[{{ a }}]\n");
  assert.equal((await ok(repo, "changelog --dry-run -t t.j2 -e a.b=1")).stdout.trim(), "[]");
  assert.equal((await ok(repo, "changelog --dry-run -t t.j2 -e a=2 -e a.b=1")).stdout.trim(), "[2]");
});

Deno.test("a bump's version heads its section though a later commit has the tag", async () => {
  await using repo = await released();
  await repo.commit("feat: exporter");
  await declare(repo, "1.1.0");
  await repo.tag("v1.1.0");
  await repo.git("reset", "--hard", "HEAD~1");
  await ok(repo, "bump 1.1.0 --changelog --version-files-only");
  assert.match(await repo.read("CHANGELOG.md"), /^## \[?v?1\.1\.0[^]*exporter/im);
  assert.doesNotMatch(await repo.read("CHANGELOG.md"), /Unreleased/);
});

Deno.test("a release commit says when it takes uncommitted changelog edits", async () => {
  await using repo = await released();
  await repo.commit("feat: a");
  assert.doesNotMatch((await ok(repo, "bump --changelog --commit")).stderr, /uncommitted/);
  await repo.commit("fix: b");
  await repo.write(
    "CHANGELOG.md",
    (await repo.read("CHANGELOG.md")).replace(/^## /m, "## Unreleased\n\nBy hand.\n\n## "),
  );
  assert.match((await ok(repo, "bump --changelog --commit")).stderr, /CHANGELOG\.md has uncommitted edits/);
  assert.match(await repo.git("show", "HEAD:CHANGELOG.md"), /By hand/);
});

Deno.test("--from-changelog reads a legacy file in its encoding, or says that it guesses", async () => {
  await using repo = await released();
  await repo.write("CHANGELOG.md", log("caf\xc3\xa9 \xff"));
  assert.equal((await ok(repo, "show-notes --from-changelog")).stdout, "- café \ufffd\n");
  await repo.write("CHANGELOG.md", log("\xe4\xe0"));
  assert.match((await ok(repo, "show-notes --from-changelog")).stderr, /read as Latin-1/);
  await repo.write("tagwright.yaml", "project: { encoding: cp1251 }\n");
  assert.equal((await ok(repo, "show-notes --from-changelog")).stdout, "- да\n");
});
