import assert from "node:assert/strict";
import { npm, ok, refuses } from "./support/commands.ts";
import { repoWithoutRemote } from "./support/repo.ts";

const CONFIG = ".gitlab/changelog_config.yml";
const CI = { env: { CI_PROJECT_URL: "https://gitlab.example.com/team/demo" } };
const listing = (entry) =>
  `template: |\n  {% each categories %}\n  {% each entries %}\n  ${entry}\n  {% end %}\n  {% end %}\n`;
const added = (...titles) => titles.map((title) => `${title}\n\nChangelog: added`);

async function notes(repo, flags, options) {
  return (await ok(repo, `show-notes ${flags}`, options)).stdout.split("\n").slice(2, -1);
}

Deno.test("GitLab's file selects its format, and a first release starts at the first commit", async () => {
  await using repo = await repoWithoutRemote({
    [CONFIG]: "categories: { fixed: Fixes, 2: Two, added: New }\n",
  });
  await repo.commit(...added("A", "B"), "C\n\nChangelog: other\nChangelog: 2", "D\n\nchangelog: added");
  await ok(repo, "changelog --version v1.0.0 --date 2021-01-05 --commit");
  assert.equal(
    await repo.read("CHANGELOG.md"),
    "## 1.0.0 (2021-01-05)\n\n### Two (1 change)\n\n- C\n\n### New (2 changes)\n\n- B\n- A\n",
  );
  assert.equal(await repo.git("log", "-1", "--format=%s"), "Add changelog for version 1.0.0");
  await repo.write("tagwright.yaml", "changelog: { format: markdown }\n");
  assert.doesNotMatch((await ok(repo, "show-notes --version 1.0.0")).stdout, /changes\)/);
});

Deno.test("--config takes the file under any name, and the project is still detected", async () => {
  const files = { "ci/notes.yml": listing("{{ title }}"), "package.json": npm("1.2.0") };
  await using repo = await repoWithoutRemote(files);
  await repo.commit(...added("A"));
  await ok(repo, "changelog --config ci/notes.yml --date 2021-01-05");
  assert.equal(await repo.read("CHANGELOG.md"), "## 1.2.0 (2021-01-05)\n\nA\n");
});

Deno.test("an entry has git's author, and the request of the merge that brought it", async () => {
  const entry =
    "{{ title }},{{ author.reference }},{{ merge_request.reference }},{{ merge_request.web_url }}";
  await using repo = await repoWithoutRemote({ [CONFIG]: listing(entry) });
  await repo.git("checkout", "-b", "topic");
  await repo.commit(...added("Brought"));
  await repo.git("checkout", "main");
  await repo.commit(...added("Direct"));
  await repo.git("merge", "topic", "-m", "Merge branch 'topic'\n\nSee merge request team/demo!12");
  await repo.commit(
    "Squashed\n\nSee merge request https://example.com/a/b/-/merge_requests/3\n\nChangelog: added",
  );
  const author = await repo.git("log", "-1", "--format=%an");
  assert.deepEqual((await notes(repo, "--version 1.0.0", CI)).sort(), [
    `Brought,${author},team/demo!12,https://gitlab.example.com/team/demo/-/merge_requests/12`,
    `Direct,${author},,`,
    `Squashed,${author},a/b!3,https://example.com/a/b/-/merge_requests/3`,
  ]);
});

Deno.test("tag_regex picks the start, and reverting a revert restores an entry", async () => {
  const regex = String.raw`tag_regex: 'app-(?P<major>\d+)\.(?P<minor>\d+)\.(?P<patch>\d+)(-(?P<pre>.+))?'`;
  await using repo = await repoWithoutRemote({ [CONFIG]: `${listing("{{ title }}")}${regex}\n` });
  for (const tag of ["app-1.9.0", "my-app-1.10.0", "app-1.11.0-rc.1", "v1.12.0"]) {
    await repo.commit(...added(tag));
    await repo.tag(tag);
  }
  const revert = async () =>
    await repo.commit(`Undo\n\nThis reverts commit ${await repo.git("rev-parse", "HEAD")}.`);
  await revert();
  assert.deepEqual(await notes(repo, "--version 2.0.0-rc.1"), ["app-1.11.0-rc.1"]);
  await revert();
  assert.deepEqual(await notes(repo, "--version 2.0.0"), ["v1.12.0", "app-1.11.0-rc.1"]);
});

Deno.test("a broken config names its line and writes nothing", async () => {
  await using repo = await repoWithoutRemote({ "CHANGELOG.md": "By hand.\n" });
  for (
    const [config, message] of [
      [`# Ours\n${listing("{{ commit.trailers.Signed-off-by }}")}`, /its line 3[^]*changelog_config\.yml:5/],
      ["\ncategories: [added]\n", /categories[^]*changelog_config\.yml:2/],
      ["tag_regex: '(?=v)'\n", /tag_regex.*RE2/],
      ["tag_regex: '(?P<major>.)'\n", /tag_regex.*minor/],
    ]
  ) {
    await repo.write(CONFIG, config);
    await refuses(2, repo, "changelog --version 1.0.0 --format gitlab", message);
  }
});

Deno.test("a section takes the file's line ends, and the BOM stays first", async () => {
  const old = "## [1.0.0]\r\n\r\n*  Old\r\n";
  await using repo = await repoWithoutRemote({ "CHANGELOG.md": `\ufeff${old}` });
  await ok(repo, "changelog --format gitlab --version 1.1.0 --date 2021-01-05");
  assert.equal(
    await repo.read("CHANGELOG.md"),
    `\ufeff## 1.1.0 (2021-01-05)\r\n\r\nNo changes.\r\n\r\n${old}`,
  );
});
