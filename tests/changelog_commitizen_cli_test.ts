import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { czProject, czToml } from "./support/commitizen.ts";

const config = (...lines) => ({ ".cz.toml": czToml('version = "1.2.3"', ...lines) });

Deno.test("show-config's file gives the same changelog", async () => {
  const repo = await czProject({
    ...config(
      'name = "cz_customize"',
      'changelog_file = "NEWS"',
      'changelog_format = "restructuredtext"',
      'change_type_map = { feat = "Added" }',
      'extras = { names = ["a", 1] }',
      "[tool.commitizen.customize]",
      "changelog_pattern = 'feat'",
      String.raw`commit_parser = '(?P<change_type>\w+): (?P<message>.+)'`,
      'change_type_map = { feat = "Loses" }',
    ),
    "CHANGELOG.rst.j2": "{{ names }} {{ incremental }}\n{{ tree[0].changes|list }} {{ tree[1].changes }}\n\n",
  });
  for (const file of ["Commitizen's", "native"]) {
    await repo.write("NEWS", "Replaced\n");
    await repo.tagwright("changelog");
    assert.equal(await repo.read("NEWS"), "['a', 1] False\n['Added'] {}\n", file);
    await repo.write("tagwright.yaml", (await repo.tagwright("show-config")).stdout);
  }
});

Deno.test("a broken template names its line and writes nothing", async () => {
  const repo = await czProject({ ...config('template = "t.j2"'), "t.j2": "a\n{{ tree|shout }}" });
  const before = await repo.snapshot();
  const { code, stderr } = await repo.tagwright("bump", "--yes", "--changelog");
  assert.equal(code, 2);
  assert.match(stderr, /t\.j2:2/);
  assert.deepEqual(await repo.snapshot(), before);
});

Deno.test("only a template that the user names may lie outside the repository", async () => {
  const repo = await czProject(config());
  await repo.write("../private.j2", "private");
  await Deno.symlink("..", `${repo.path}/up`);
  const run = (...flags) => repo.tagwright("changelog", "--dry-run", ...flags);
  assert.match((await run("--template", `${repo.root}/private.j2`)).stdout, /^private/);

  const refuses = async (...flags) => {
    const { code, stdout, stderr } = await run(...flags);
    assert.deepEqual([code, stdout], [2, ""]);
    assert.match(stderr, /leads outside/);
  };
  for (const name of ["../private.j2", "up/private.j2", ".git/config"]) {
    await repo.write("t.j2", `{% include "${name}" %}`);
    await refuses("--template", "t.j2");
  }
  await Deno.symlink("../private.j2", `${repo.path}/CHANGELOG.md.j2`);
  await refuses();
});

Deno.test("an update keeps the file's encoding, mark and line ends", async () => {
  const repo = await czProject(config("changelog_incremental = true"));
  const [top, rest] = ["# Café\r\n\r\n", "## 1.2.3\r\n\r\n- déjà  \n- vu"];
  const added = "## Unreleased\r\n\r\n### Feat\r\n\r\n- an export\r\n\r\n";
  for (const [charset, mark] of [["latin1", ""], ["utf8", "\ufeff"], ["utf16le", "\ufeff"]]) {
    const bytes = (text) => new Uint8Array(Buffer.from(mark + text, charset));
    await repo.write("CHANGELOG.md", bytes(top + rest));
    await repo.tagwright("changelog");
    assert.deepEqual(await repo.readBytes("CHANGELOG.md"), bytes(top + added + rest), charset);
  }
});

Deno.test("merging pre-releases loses no entry on the way to the final release", async () => {
  const repo = await czProject(config("changelog_merge_prerelease = true", 'changelog_file = "NEWS.rst"'));
  const outline = async () => (await repo.read("NEWS.rst")).match(/^(\d\S+|- .*)/gm);
  await repo.tagwright("bump", "--yes", "--changelog", "--prerelease", "rc");
  await repo.commit("fix: a leak");
  await repo.tagwright("bump", "--yes", "--changelog", "--prerelease", "rc");
  assert.deepEqual(await outline(), ["1.3.0rc1", "- a leak", "1.3.0rc0", "- an export", "1.2.3"]);
  await repo.tagwright("bump", "--yes", "--changelog");
  assert.deepEqual(await outline(), ["1.3.0", "- an export", "- a leak", "1.2.3"]);
});

Deno.test("a bump keeps a section that was written for it in advance", async () => {
  const written = "## 1.3.0\n\nIn our own words.\n\n## 1.2.3\n";
  const repo = await czProject({ ...config("update_changelog_on_bump = true"), "CHANGELOG.md": written });
  assert.equal((await repo.tagwright("bump", "--yes")).code, 0);
  assert.equal(await repo.read("CHANGELOG.md"), written);
});

Deno.test("a template gets each entry's text when --match picks the entries", async () => {
  const repo = await czProject({ ...config(), "t.j2": "{{ (tree[0].changes.values()|first)[0].message }}" });
  await repo.commit("SHOP-1 a cart (#7)");
  const { stdout } = await repo.tagwright("changelog", "--dry-run", "--match", "SHOP", "--template", "t.j2");
  assert.match(stdout, /a cart/);
});
