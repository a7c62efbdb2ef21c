import assert from "node:assert/strict";
import { plainFolder, repoWithoutRemote } from "./support/repo.ts";

Deno.test("the default release commit fits any convention, and a team's own wording must fit by itself", async () => {
  await using folder = await plainFolder({ "tagwright.yaml": "commits: { convention: jira }" });
  const code = async (message) => (await folder.tagwright("check", "-m", message)).code;
  assert.equal(await code("chore(release): v1.2.0"), 0);
  assert.equal(await code("chore(release): tidy up"), 1);
  await folder.write("tagwright.yaml", "commits: { convention: jira }\nscm: { commit_message: Ship }");
  assert.equal(await code("chore(release): v1.2.0"), 1);
});

Deno.test("-n with no value names the spelling that users know", async () => {
  await using folder = await plainFolder();
  assert.match((await folder.tagwright("-n")).stderr, /or --name=STYLE/);
});

Deno.test("a pre-release of an untagged bump is refused, and undoing the bump leads to it", async () => {
  await using repo = await repoWithoutRemote();
  await repo.write("package.json", '{"version":"1.0.0"}');
  await repo.git("add", ".");
  await repo.git("commit", "-m", "chore: start");
  await repo.git("tag", "v1.0.0");
  await repo.git("commit", "--allow-empty", "-m", "feat: a");
  await repo.tagwright("bump");
  assert.match(
    (await repo.tagwright("bump", "--prerelease", "rc")).stderr,
    /1\.1\.0 was never released, undo/,
  );
  await repo.git("checkout", "package.json");
  assert.match((await repo.tagwright("bump", "--prerelease", "rc")).stdout, /1\.1\.0-rc\.0/);
});

Deno.test("a tag made of parts reads back as the version that was released", async () => {
  for (const scheme of ["pep440", "semver", "semver2"]) {
    await using repo = await repoWithoutRemote();
    const tag_format = "r$major.$minor.$patch$prerelease$devrelease";
    const commitizen = { version_provider: "scm", version_scheme: scheme, tag_format };
    await repo.write(".cz.json", JSON.stringify({ commitizen }));
    await repo.git("add", ".");
    await repo.git("commit", "-m", "feat: a");
    const run = await repo.tagwright("bump", "--yes", "--prerelease", "rc", "--devrelease", "1", "--json");
    assert.equal((await repo.tagwright("version", "-p")).stdout.trim(), run.json().version);
  }
});
