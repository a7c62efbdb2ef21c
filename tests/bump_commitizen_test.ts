import assert from "node:assert/strict";
import manifest from "../deno.json" with { type: "json" };
import { exits, ok, refuses } from "./support/commands.ts";
import { plainFolder, repoWithRemote } from "./support/repo.ts";
import { inTerminal, KEY, terminalTest } from "./support/terminal.ts";

const config = (version, settings = "") => ({
  ".cz.toml": `[tool.commitizen]\nversion = "${version}"\n${settings}\n`,
});
const printed = async (repo, line) => (await ok(repo, line)).stdout.trimEnd();

async function project({ version = "1.2.3", tag = version, settings, files, commit = "feat: a" } = {}) {
  const repo = await repoWithRemote({ ...config(version, settings), ...files });
  if (tag) await repo.tag(tag);
  await repo.commit(commit);
  return repo;
}

Deno.test("--get-next changes nothing, and --files-only stops before the commit", async () => {
  await using repo = await project();
  const before = await repo.snapshot();
  assert.equal(await printed(repo, "bump --get-next -pr rc -d 2"), "1.3.0rc0.dev2");
  assert.deepEqual(await repo.snapshot(), before);
  await refuses(2, repo, "bump --files-only --tag", /together/);
  await ok(repo, "bump --files-only --git-output-to-stderr");
  assert.equal(await repo.git("status", "--porcelain"), " M .cz.toml");
  assert.deepEqual(Object.keys(await repo.tags()), ["1.2.3"]);
});

Deno.test("the commit's message is a template, and the tag's is text", async () => {
  await using repo = await project();
  await ok(repo, [
    "bump",
    "--bump-message",
    "$current_version>$new_version $tag $$",
    "-atm",
    "$tag costs $$5",
  ]);
  assert.equal(await repo.git("log", "-1", "--format=%s"), "1.2.3>1.3.0 $tag $");
  await ok(repo, "bump --allow-no-commit -at");
  assert.equal(
    await repo.git("tag", "--list", "1.3.*", "--format=%(objecttype) %(subject)"),
    "tag $tag costs $$5\ntag 1.3.1",
  );
});

Deno.test("a given version is written as the scheme spells it", async () => {
  await using repo = await project();
  for (
    const [line, version] of [
      ["v2.0.0-RC1", "2.0.0rc1"],
      ["2.0.0rc1 --version-type semver2", "2.0.0-rc.1"],
      ["2.0.0-SNAPSHOT+Build-007.01 --version-scheme semver", "2.0.0-SNAPSHOT+Build-007.01"],
    ]
  ) assert.equal(await printed(repo, `bump --get-next ${line}`), version);
});

Deno.test("major_version_zero never hides a major release", async () => {
  await using repo = await project({ settings: "major_version_zero = true", commit: "feat!: a" });
  await refuses(2, repo, "bump 2.0.0 --major-version-zero", /together/);
  await refuses(2, repo, "bump patch --major-version-zero", /for 0\.x versions/);
  await refuses(1, repo, "bump", /major_version_zero/);
});

Deno.test("a tag that is off by a v is named, even with --yes", async () => {
  for (
    const [tag, format] of [["v1.2.3", "$version"], ["1.2.3", "v$version"], ["a1-v1.2.3", "a1-$version"]]
  ) {
    await using repo = await project({ tag, settings: `tag_format = "${format}"` });
    await refuses(1, repo, "bump --yes", new RegExp(` ${tag}, but the tag format`));
  }
  await using repo = await project({ tag: "v1.2.3", settings: 'legacy_tag_formats = ["v$version"]' });
  assert.equal(await printed(repo, "bump --get-next"), "1.3.0");
});

Deno.test("with no terminal, a first tag takes --yes or a level", async () => {
  await using repo = await project({ tag: "web-1.2.3" });
  await refuses(1, repo, "bump", /has no tag[^]*--yes/);
  assert.equal(await printed(repo, "bump --get-next --yes"), "1.3.0");
  assert.equal(await printed(repo, "bump --get-next patch"), "1.2.4");
});

terminalTest("a terminal is asked about the first tag", async () => {
  await using repo = await project({ tag: "" });
  assert.equal((await inTerminal(repo, ["bump"], [["first release?", "n"]])).code, 1);
  assert.deepEqual(await repo.tags(), {});
  assert.equal((await inTerminal(repo, ["bump"], [["first release?", KEY.enter]])).code, 0);
  assert.deepEqual(Object.keys(await repo.tags()), ["1.3.0"]);
});

Deno.test("--no-raise takes Commitizen's number or name for the same failure only", async () => {
  await using repo = await project({
    settings: 'version_files = ["VERSION"]\npre_bump_hooks = ["test -z $BREAK"]',
    files: { VERSION: "1.0.0\n" },
  });
  await repo.hook("pre-commit", "exit 1");
  for (
    const [line, same, other, exit, BREAK] of [
      ["bump", "6", "26", 1],
      ["bump", "RUN_HOOK_FAILED", "BUMP_COMMIT_FAILED", 1, "yes"],
      ["bump -cc", "17", "6", 1],
      ["bump 2.0.0 -pr rc", "20", "18", 2],
      ["bump banana", "24", "20", 2],
      ["commit", "NOTHING_TO_COMMIT", "9", 2],
      ["check -m banana", "14", "32", 1],
      ["check -l 3 -m fix:_a", "32", "14", 1],
    ]
  ) {
    await exits(0, repo, `-nr ${same} ${line}`, { env: { BREAK } });
    await exits(exit, repo, `-nr ${other} ${line}`, { env: { BREAK } });
  }
});

Deno.test("version prints either version, its parts and what follows it", async () => {
  await using repo = await project({ tag: "v1.2.3", settings: 'tag_format = "v$version"' });
  for (
    const [line, text] of [
      ["version", manifest.version],
      ["version -c", manifest.version],
      ["version -p", "1.2.3"],
      ["version -p --minor", "2"],
      [
        "version --verbose --tag",
        `Installed tagwright Version: ${manifest.version}\nProject Version: v1.2.3`,
      ],
      ["version --next --tag", "v1.3.0"],
      ["version 0.4.0 --next", "0.5.0"],
      ["version 4.5 --next MAJOR", "5.0.0"],
      ["version 4.5.0rc1 --next NONE", "4.5.0"],
      ["ls", "cz_conventional_commits\ncz_customize\ncz_jira"],
    ]
  ) assert.equal(await printed(repo, line), text, line);
  await refuses(2, repo, "version --major", /--project --major/);
  await refuses(2, repo, "version -p -r", /together/);
  await refuses(2, repo, "version banana", /banana/);
});

Deno.test("version --next keeps the version when no commit calls for a release", async () => {
  await using repo = await project({ commit: "docs: a" });
  assert.equal(await printed(repo, "version --next"), "1.2.3");
  await repo.git("reset", "--hard", "1.2.3");
  await exits(3, repo, "version --next");
});

Deno.test("version --project refuses where there is none, and VERSION needs no project", async () => {
  await using folder = await plainFolder();
  assert.match((await exits(2, folder, "version --project")).stderr, /no version/);
  assert.equal(await printed(folder, "version 1.2.3 --patch"), "3");
});
