import assert from "node:assert/strict";
import { exits } from "./support/commands.ts";
import { fakeGitHub } from "./support/forges/github.ts";
import { fakeGitLab } from "./support/forges/gitlab.ts";
import { manifest, releasedProject } from "./support/project.ts";

Deno.test("token and assets are checked first, and a fresh clone builds the assets again", async () => {
  const hooks = { after_bump: ["mkdir -p out; echo $TAGWRIGHT_TAG >out/app.txt; echo built >>other.txt"] };
  await using repo = await releasedProject({ hooks, release: { assets: ["out/*"] } });
  await using forge = await fakeGitHub({ bare: repo.remote });
  await repo.commit("feat: add exporter");
  await repo.push();
  const [retry, before, env] = [await repo.clone(), await repo.snapshot(), forge.env];
  await exits(2, repo, ["release"], { env: { ...env, GITHUB_TOKEN: undefined } });
  await exits(2, repo, ["release", "--asset", "absent/*"], { env });
  assert.deepEqual(await repo.snapshot(), before);

  forge.failNext({ match: "POST", status: 403 });
  await exits(4, repo, ["release"], { env });
  assert.equal((await exits(0, retry, ["release"], { env })).stdout, "Released v1.1.0\n");
  const [release, ...others] = forge.releases;
  assert.deepEqual(others, []);
  assert.match(release.body, /add exporter/);
  assert.equal(release.assets.find(({ name }) => name === "app.txt").text, "v1.1.0\n");
  assert.equal(await retry.git("status", "--short"), "");
  assert.equal(await retry.git("rev-parse", "HEAD"), await repo.git("rev-parse", "HEAD"));
});

Deno.test("GitFlow: a changelog on develop declares the version, and main tags it after the merge", async () => {
  const manifests = [{ type: "changelog", path: "CHANGELOG.md" }, {
    type: "package_json",
    path: "package.json",
  }];
  const old = "## [1.0.0] - 2024-01-01\n\n- Start\n";
  await using repo = await releasedProject({ project: { manifests, bumper: { type: "none" } } }, {
    "CHANGELOG.md": old,
  });
  await using forge = await fakeGitLab({ bare: repo.remote });
  const propose = () =>
    exits(0, repo, ["release", "--merge-request", "--target", "main"], {
      env: { ...forge.env, CI_COMMIT_BRANCH: "develop" },
    });
  await repo.git("checkout", "-b", "develop");
  await repo.commit("feat: add exporter");
  assert.match((await propose()).stdout, /^Nothing to release/);
  const changelog = `## [1.4.0] - 2024-02-01\n\n- An exporter\n\n${old}`;
  await repo.write("CHANGELOG.md", changelog);
  await repo.commit("docs: declare 1.4.0");
  await propose();
  await propose();
  assert.deepEqual(forge.requests.map(({ title }) => title), ["chore(release): v1.4.0"]);

  await repo.git("checkout", "main");
  await repo.git("merge", "--no-ff", "-m", "Merge", "origin/tagwright/release/main");
  await repo.push();
  const calls = forge.calls.length;
  await exits(0, repo, ["release"], { env: forge.env });
  assert.ok(forge.calls.length - calls <= 5);
  assert.equal((await repo.remote.tags())["v1.4.0"], "Merge");
  assert.deepEqual([await repo.read("CHANGELOG.md"), await repo.read("package.json")], [
    changelog,
    manifest("1.4.0"),
  ]);
  assert.deepEqual(forge.releases.map(({ description }) => description.trim()), ["- An exporter"]);
});
