import assert from "node:assert/strict";
import { loadConfig } from "../lib/config/load.ts";
import { resolveProject } from "../lib/config/resolve.ts";
import { contextFor } from "../lib/jobs/context.ts";
import { releaserRelease } from "../lib/jobs/forge/releaser.ts";
import { fakeGitHub } from "./support/forges/github.ts";
import { fakeGitLab } from "./support/forges/gitlab.ts";
import { plainFolder, repoWithRemote } from "./support/repo.ts";

/** v1.0.0 is published, and HEAD declares 1.1.0 with no tag yet. */
async function project(files = {}) {
  const repo = await repoWithRemote({ VERSION: "1.0.0\n", ...files });
  await repo.tag("v1.0.0");
  await repo.write("VERSION", "1.1.0\n");
  await repo.commit("feat: add exporter");
  await repo.push();
  return repo;
}

async function succeeds(repo, env, ...args) {
  const run = await repo.run([...args, "--json"], { env });
  assert.equal(run.code, 0, run.stderr + run.stdout);
  return run.json();
}

async function fails(repo, env, code, ...args) {
  const run = await repo.run([...args, "--json"], { env });
  assert.equal(run.json().error?.code, code, run.stderr + run.stdout);
  return run;
}

for (const [name, fake, notes] of [["GitHub", fakeGitHub, "body"], ["GitLab", fakeGitLab, "description"]]) {
  Deno.test(`${name}: HEAD's tag gets one release, with notes from the commits, then the changelog`, async () => {
    await using repo = await project();
    await using forge = await fake({ bare: repo.remote });
    await repo.tag("v1.1.0");
    await repo.push();
    const first = await succeeds(repo, forge.env, "create-release");
    assert.deepEqual([first.tag, first.version, first.created, first.latest], [
      "v1.1.0",
      "1.1.0",
      true,
      true,
    ]);
    assert.match(forge.releases[0][notes], /add exporter/);
    assert.ok(forge.calls.length <= 5);

    await repo.write("CHANGELOG.md", "# Changelog\n\n## 1.1.0\n\nBy hand.\n\n## 1.0.0\n\nOld.\n");
    await repo.write("dist/app.zip", "zip");
    const second = await succeeds(repo, forge.env, "create-release", "--asset", "dist/*");
    assert.deepEqual([second.created, second.assets.sort()], [false, ["SHA256SUMS", "app.zip"]]);
    assert.deepEqual(forge.releases.map((release) => release[notes]), ["By hand."]);
    assert.equal((await succeeds(repo, forge.env, "create-release", "v1.0.0")).latest, false);
  });

  Deno.test(`${name}: only --ref makes a tag, and at that very commit`, async () => {
    await using repo = await project();
    await using forge = await fake({ bare: repo.remote });
    const env = forge.jobEnv ?? forge.env;
    await fails(repo, env, "unknown-tag", "create-release");
    await fails(repo, env, "version-mismatch", "create-release", "v1.1.0", "--ref", "HEAD~1");
    await fails(repo, env, "already-released", "create-release", "v1.0.0", "--ref", "HEAD");
    assert.deepEqual(forge.calls, []);

    const other = await repo.clone();
    await other.commit("fix: come later");
    await other.push();
    for (const created of [true, false]) {
      assert.equal((await succeeds(repo, env, "create-release", "--ref", "main")).created, created);
    }
    assert.equal((await repo.remote.tags())["v1.1.0"], "feat: add exporter");
  });

  Deno.test(`${name}: create-merge-request opens one request and updates it`, async () => {
    await using repo = await project();
    await using forge = await fake({ bare: repo.remote });
    await fails(repo, forge.env, "same-branch", "create-merge-request");
    await repo.git("switch", "--create", "topic");
    await repo.commit("fix: mend parser");
    await fails(repo, forge.env, "unknown-branch", "create-merge-request");
    await repo.push();
    const first = await succeeds(repo, forge.env, "create-merge-request");
    assert.deepEqual([first.title, first.created], ["Merge topic into main", true]);
    const second = await succeeds(
      repo,
      forge.env,
      "create-merge-request",
      "--title=New",
      "--description=Why",
    );
    assert.deepEqual([second.number, second.created], [first.number, false]);
    assert.deepEqual(forge.requests.map((request) => [request.title, request[notes]]), [["New", "Why"]]);
  });
}

Deno.test("release-cli's flags win over its file, with no repository and no version", async () => {
  await using repo = await project();
  await using forge = await fakeGitLab({ bare: repo.remote, milestones: ["m1"] });
  await using folder = await plainFolder({
    "notes.md": "From a file",
    "release.yml": "name: Old\ntag-name: nightly\nref: main\ndescription: notes.md\nmilestone: m1\n" +
      `assets-link:\n  - '{"name":"Docs","url":"https://example.com/d","type":"archive"}'\n`,
  });
  const time = "2024-01-31T12:00:00Z";
  const args = ["create-release", "--file", "release.yml", "--name", "New", "--released-at", time];
  assert.equal((await succeeds(folder, forge.jobEnv, ...args)).version, null);
  assert.deepEqual(forge.calls.at(-1).body, {
    tag_name: "nightly",
    ref: "main",
    name: "New",
    description: "From a file",
    milestones: ["m1"],
    released_at: time,
    assets: { links: [{ name: "Docs", url: "https://example.com/d", link_type: "other" }] },
  });
});

Deno.test("gitlab-releaser's file and the config's milestones shape CI's tag", async () => {
  await using repo = await project({
    "tagwright.yaml": "release: { milestones: ['M ${version}'] }\n",
    ".gitlab/gitlab-releaser.json": '{"defaults": {"name": "App ${CI_COMMIT_TAG}"}}',
  });
  await using forge = await fakeGitLab({ bare: repo.remote });
  const { plan } = await succeeds(
    repo,
    { ...forge.env, CI_COMMIT_TAG: "v1.0.0" },
    "create-release",
    "--dry-run",
  );
  const [{ name, milestones }] = plan.forge.releases;
  assert.deepEqual([name, milestones, forge.calls], ["App v1.0.0", ["M 1.0.0"], []]);
});

Deno.test("gitlab-releaser's file sees the planned changelog, and the tag, in a branch's pipeline", async () => {
  const defaults = { name: "App $CI_COMMIT_TAG", description: "$$CHANGELOG" };
  await using repo = await project({ ".gitlab/gitlab-releaser.json": JSON.stringify({ defaults }) });
  const loaded = await loadConfig({ cwd: repo.path });
  const context = contextFor(resolveProject(loaded), { offline: true, dryRun: true });
  context.drafts.write(loaded.config.changelog.path, "## 1.1.0\n\nPlanned.\n");
  const { name, description } = await releaserRelease(context, { name: "v1.1.0" });
  assert.deepEqual([name, description], ["App v1.1.0", "Planned."]);
});

Deno.test("bad input is refused before any call, and a forge's failure says to run again", async () => {
  await using repo = await project();
  await using forge = await fakeGitLab({ bare: repo.remote });
  const refused = (code, ...args) => fails(repo, forge.env, code, "create-release", "v1.0.0", ...args);
  await Promise.all([
    refused("missing-asset", "--asset", "dist/*"),
    refused("bad-value", "--assets-link", '{"name": "x"}'),
    refused("bad-value", "--released-at", "2024-02-30"),
    refused("bad-value", "--description", ".git/config"),
    refused("missing-file", "--file", "absent.yml"),
    refused("conflicting-flags", "--prerelease", "--latest"),
    refused("offline-forge", "--offline"),
    fails(repo, {}, "no-forge", "create-release"),
    fails(repo, { ...forge.jobEnv, CI_JOB_TOKEN: "" }, "no-token", "create-release"),
  ]);
  assert.deepEqual(forge.calls, []);
  forge.failNext({ status: 403 });
  const run = await repo.run(["create-release", "v1.0.0"], { env: forge.env });
  assert.equal(run.code, 4);
  assert.match(run.stderr, /again finishes/);
});
