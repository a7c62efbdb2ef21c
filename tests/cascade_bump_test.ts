import assert from "node:assert/strict";
import { chainOfPackages, change, pkg, tagsOnHead } from "./support/cascade.ts";
import { exits, refuses } from "./support/commands.ts";
import { recordPushes } from "./support/project.ts";

const next = async (repo, ...args) => (await exits(0, repo, ["bump", "--get-next", ...args])).stdout;

Deno.test("bump takes a chain along in one commit and one push, and the notes name the dependency", async () => {
  const hooks = { after_bump: ["echo $TAGWRIGHT_PACKAGE $TAGWRIGHT_VERSION >>$HOME/ran"] };
  await using repo = await chainOfPackages({ hooks });
  await exits(3, repo, ["bump"]);
  await change(repo, "docs", "docs: reword");
  await exits(21, repo, ["bump"]);
  await change(repo, "core", "feat!: drop the old call");
  const pushes = await recordPushes(repo);
  await exits(0, repo, ["bump", "--changelog", "--tag", "--push"]);
  assert.deepEqual(await pushes(), ["app@0.2.1 cli@3.0.1 core@2.0.0 main"]);
  assert.equal(await repo.read("../home/ran"), "core 2.0.0\ncli 3.0.1\napp 0.2.1\n");
  const entry = /### Dependencies\n\n- Update `core` to 2\.0\.0\n/;
  assert.match(await repo.read("cli/CHANGELOG.md"), entry);
  assert.match((await exits(0, repo, ["show-notes", "--package", "cli"])).stdout, entry);
  await exits(0, repo, ["check", "--rev-range", "HEAD~1..HEAD"]);
  await exits(21, repo, ["bump"]);
});

Deno.test("a level is for the changed or named packages, and a dependent keeps its own commits' level", async () => {
  await using repo = await chainOfPackages();
  await exits(3, repo, ["bump", "minor"]);
  assert.equal(await next(repo, "minor", "--package", "docs"), "1.5.0\n");
  await change(repo, "cli", "feat: add a flag");
  assert.equal(await next(repo, "major"), "cli 4.0.0\napp 0.2.1\n");
  const { stdout, stderr } = await exits(0, repo, ["bump", "--get-next", "major", "--package", "core"]);
  assert.deepEqual([stdout, stderr], ["2.0.0\n", "cli goes along, to 3.1.0\napp goes along, to 0.2.1\n"]);
  assert.equal(await next(repo, "--prerelease", "rc"), "cli 3.1.0-rc.0\napp 0.2.1-rc.0\n");
});

Deno.test("a fixed group steps from its highest release", async () => {
  await using repo = await chainOfPackages({ fixed: [["core", "docs"]] });
  await change(repo, "core", "fix: mend the parser");
  assert.equal(await next(repo), "core 1.4.1\ndocs 1.4.1\n");
  assert.equal(await next(repo, "--package", "docs"), "1.4.1\n");
  await exits(1, repo, ["bump", "1.2.0", "--package", "core"]);
});

Deno.test("a second bump raises nothing again, and commits the first one's ranges", async () => {
  await using repo = await chainOfPackages();
  await change(repo, "core", "feat!: drop the old call");
  await exits(0, repo, ["bump"]);
  await exits(0, repo, ["bump", "--tag"]);
  assert.equal(await tagsOnHead(repo), "app@0.2.1 cli@3.0.1 core@2.0.0");
  assert.equal(await repo.read("cli/package.json"), pkg("cli", "3.0.1", { core: "^2.0.0" }));
  assert.equal(await repo.git("status", "--short"), "");
});

Deno.test("the list of tags takes the place of a commit message's placeholders, however they are spelled", async () => {
  await using repo = await chainOfPackages({
    scm: { commit_message: "ship $name v$version for $$5 ${other}" },
  });
  await exits(0, repo, "bump patch --commit --package app --package docs");
  assert.equal(await repo.git("log", "-1", "--format=%s"), "ship app@0.2.1, docs@1.4.1 for $5 ${other}");
});

Deno.test("packages that move together cannot share a changelog", async () => {
  await using repo = await chainOfPackages();
  await change(repo, "app", "fix: mend the app");
  await change(repo, "docs", "fix: mend the docs");
  await refuses(2, repo, "bump --changelog --file-name NEWS.md", /app and docs have one changelog/);
  await exits(0, repo, "bump --changelog --file-name NEWS.md --package app");
});
