import assert from "node:assert/strict";
import { repoWithoutRemote, repoWithRemote } from "./support/repo.ts";

Deno.test("status names the schemes that can read a bad version", async () => {
  await using repo = await repoWithoutRemote({ "VERSION": "1.2\n" });
  const { stdout } = await repo.tagwright("status");
  assert.match(stdout, /"1\.2" is not a semver version\. .* set project\.scheme to pep440 or minor/);
});

Deno.test("status points out a workspace that has no config", async () => {
  await using repo = await repoWithoutRemote({
    "package.json": '{"workspaces": ["a", "b"]}',
    "a/package.json": '{"name": "a", "version": "1.0.0"}',
    "b/package.json": '{"name": "b", "version": "1.0.0"}',
  });
  assert.match((await repo.tagwright("status")).stderr, /2 packages: a, b\n.*packages: auto/);
});

Deno.test("a level and --manifest need no config", async () => {
  await using repo = await repoWithoutRemote({ "package.json": '{"version": "1.2.3"}' });
  await repo.tagwright("bump", "minor", "-m", "package.json");
  assert.equal(await repo.read("package.json"), '{"version": "1.3.0"}');
});

Deno.test("a second release says once that there is nothing to do", async () => {
  await using repo = await repoWithRemote({ "VERSION": "1.0.0\n" });
  await repo.tagwright("release");
  const { stdout, stderr } = await repo.tagwright("release");
  assert.deepEqual([stdout, stderr], ["Nothing to release. v1.0.0 is already released\n", ""]);
});

const released = (title) => `# Changelog\n\n## [1.0.0] - 2024-01-01\n\n### ${title}\n\n- By hand\n`;

for (
  const [about, files, title] of [
    ["Keep a Changelog's categories", { "CHANGELOG.md": released("Fixed") }, "Added"],
    ["them and CRLF", { "CHANGELOG.md": released("Fixed").replaceAll("\n", "\r\n") }, "Added"],
    ["our own sections too", { "CHANGELOG.md": released("Fixed\n\n- One\n\n### Features") }, "Features"],
    ["a stated format", {
      "CHANGELOG.md": released("Fixed"),
      "tagwright.yaml": "changelog: { format: markdown }\n",
    }, "Features"],
  ]
) {
  Deno.test(`a changelog with ${about} lists a feature under ${title}`, async () => {
    await using repo = await repoWithoutRemote({ "VERSION": "1.0.0\n", ...files });
    await repo.tag("v1.0.0");
    await repo.commit("feat: export rows");
    await repo.tagwright("bump", "--changelog");
    assert.match(await repo.read("CHANGELOG.md"), new RegExp(`### ${title}\\s+- export rows`));
  });
}
