import assert from "node:assert/strict";
import { declare, exits, ok, released } from "./support/commands.ts";

Deno.test("changelog_has_version wants a heading for the declared version, in any markup", async () => {
  await using repo = await released("project: { rules: [changelog_has_version] }\n");
  await declare(repo, "1.1.0");
  assert.match((await exits(1, repo, "validate")).stdout, /There is no CHANGELOG\.md/);
  await repo.write("CHANGELOG.md", "# Log\n\nSoon: 1.1.0\n\n## 1.1.0-rc.1\n\n## 11.1.0\n");
  assert.match(
    (await exits(1, repo, "validate")).stdout,
    /no section for .*\n.*\n.*changelog --version 1\.1\.0/,
  );
  await repo.write("CHANGELOG.md", "\ufeff## [1.1.0] - 2021-01-01\r\n\r\n- New\r\n");
  await ok(repo, "validate");
  await repo.write(
    "tagwright.yaml",
    "project: { rules: [changelog_has_version] }\nchangelog: { path: NEWS.rst }\n",
  );
  await repo.write("NEWS.rst", "News\n####\n\nv1.1.0\n~~~~~~\n\n- New\n");
  await ok(repo, "validate");
});

Deno.test("commits_follow_convention checks the unreleased commits", async () => {
  await using repo = await released("project: { rules: [commits_follow_convention] }\n");
  await repo.commit("old and sloppy");
  await repo.tag("v1.0.1");
  await repo.commit("fix: good");
  assert.match((await ok(repo, "validate")).stdout, /1 commit not yet released/);
  await repo.commit("sloppy", "Merge branch 'topic'");
  const [rule] = (await exits(1, repo, "validate --json")).json().rules;
  assert.match(rule.message, /^1 of 3 commits/);
  assert.match(rule.details.join("\n"), /^[\da-f]{7} "sloppy": [^\n]+$/);
});

Deno.test("under the branch strategy it checks what the target lacks", async () => {
  await using repo = await released(
    "scm: { version_strategy: branch, target_branch: main }\ncommits: { convention: trailers }\n" +
      "project: { rules: [commits_follow_convention] }\n",
  );
  await repo.commit("sloppy");
  await repo.push();
  assert.match((await ok(repo, "validate")).stdout, /0 commits not on main/);
  await repo.git("checkout", "-b", "topic");
  await repo.commit("Good\n\nChangelog: added", "chore(release): v1.1.0");
  await ok(repo, "validate");
  await repo.commit("Bad\n\nWords above it.\nChangelog: added");
  assert.match((await exits(1, repo, "validate --offline")).stdout, /1 of 3 commits not on main/);
  await repo.git("remote", "remove", "origin");
  assert.match((await exits(1, repo, "validate")).stdout, /1 of 3 commits not on main/);
});
