import assert from "node:assert/strict";
import { repoWithRemote } from "./support/repo.ts";

async function workspace(roots = { api: "api", web: "web" }, config = {}) {
  const packages = Object.fromEntries(Object.entries(roots).map(([name, root]) => [name, { root }]));
  const files = Object.fromEntries(Object.values(roots).map((root) => [`${root}/VERSION`, "1.0.0\n"]));
  const repo = await repoWithRemote({ "tagwright.yaml": JSON.stringify({ packages, ...config }), ...files });
  for (const name of Object.keys(roots)) await repo.tag(`${name}@1.0.0`);
  return repo;
}

async function change(repo, message, ...paths) {
  for (const path of paths) await repo.write(path, message);
  await repo.commit(message);
}

async function counted(repo) {
  const { stdout, stderr, code } = await repo.tagwright("status", "--json");
  assert.equal(code, 0, stdout + stderr);
  const { packages } = JSON.parse(stdout);
  return Object.fromEntries(
    packages.map(({ package: name, commits }) => [name, commits.map((each) => each.subject).sort()]),
  );
}

Deno.test("a path of any name counts for the innermost root, whatever git's settings", async () => {
  const repo = await workspace({ top: ".", api: "api", inner: "api/inner" });
  for (const key of ["diff.renames", "core.quotePath", "diff.relative"]) {
    await repo.git("config", key, "true");
  }
  await change(repo, "fix: inner", 'api/inner/"día"\n:x');
  await change(repo, "fix: top", ":colon", "api-docs/a");
  await repo.git("mv", "api-docs/a", "api/a");
  await repo.commit("fix: move");
  assert.deepEqual(await counted(repo), {
    top: ["fix: move", "fix: top"],
    api: ["fix: move"],
    inner: ["fix: inner"],
  });
});

Deno.test("a merge counts by its own changes, and a branch older than the tag still counts", async () => {
  const repo = await workspace();
  await repo.git("checkout", "-b", "side");
  await change(repo, "feat: side", "api/side");
  await repo.git("checkout", "main");
  await repo.write("api/VERSION", "1.0.1\n");
  await repo.commit("fix: released");
  await repo.tag("api@1.0.1");
  await repo.git("merge", "--no-commit", "side");
  await change(repo, "merge", "web/mended");
  assert.deepEqual(await counted(repo), { api: ["feat: side"], web: ["merge"] });
});

Deno.test("a shallow clone counts as a whole one", async () => {
  const repo = await workspace();
  await change(repo, "feat: api", "api/a");
  await change(repo, "fix: web", "web/a");
  await repo.push();
  assert.deepEqual(await counted(await repo.clone({ depth: 1 })), { api: ["feat: api"], web: ["fix: web"] });
});

Deno.test("another package's release commit calls for no release", async () => {
  const repo = await workspace(undefined, { scm: { commit_message: "fix: release ${tag}" } });
  await repo.write("api/VERSION", "1.1.0\n");
  await change(repo, "fix: release api@1.1.0", "web/lock");
  assert.deepEqual(await counted(repo), { api: ["fix: release api@1.1.0"], web: [] });
});

Deno.test("a merge that was reverted calls for no release", async () => {
  const repo = await workspace();
  await repo.git("checkout", "-b", "side");
  await change(repo, "feat: side", "api/side");
  await change(repo, "docs: side", "web/side");
  await repo.git("checkout", "main");
  await repo.git("merge", "--no-ff", "--no-edit", "side");
  await repo.git("revert", "--no-edit", "-m", "1", "HEAD");
  assert.match((await repo.tagwright("status")).stdout, /^api +1\.0\.0 +- /m);
  assert.doesNotMatch((await repo.tagwright("show-notes")).stdout, /side/);
});

Deno.test("status walks once and says why each package moves", async () => {
  const repo = await workspace({ a: "a", b: "b", c: "c", d: "d", e: "e" }, { fixed: [["a", "b"]] });
  await repo.write("c/VERSION", "2.0.0\n");
  await change(repo, "feat: add", "a/x");
  const trace = `${repo.root}/trace`;
  const { stdout } = await repo.run(["status"], { env: { GIT_TRACE: trace } });
  assert.match(stdout, /^a +1\.0\.0 +1\.1\.0 +1 +minor, from commit \w{7} feat: add$/m);
  assert.match(stdout, /^b +1\.0\.0 +1\.1\.0 +0 +fixed group with a$/m);
  assert.match(stdout, /^c +2\.0\.0 +2\.0\.0 +1 +declared/m);
  assert.match(stdout, /^d +1\.0\.0 +- +0 +unchanged$/m);
  assert.equal((await Deno.readTextFile(trace)).match(/git (rev-list|log) /g).length, 1);
});

Deno.test("changelog gives each package its own file in one commit, and show-notes its own notes", async () => {
  const repo = await workspace();
  await change(repo, "feat: add exporter", "api/a");
  await change(repo, "fix: mend menu", "web/a");
  assert.match((await repo.tagwright("show-notes")).stdout, /^# api\n[^]*exporter[^]*\n# web\n[^]*menu/);
  assert.equal((await repo.tagwright("changelog", "--commit")).code, 0);
  assert.equal(
    await repo.git("show", "--name-only", "--format=", "HEAD"),
    "api/CHANGELOG.md\nweb/CHANGELOG.md",
  );
  assert.deepEqual((await repo.read("api/CHANGELOG.md")).match(/exporter|menu/g), ["exporter"]);
  assert.deepEqual((await repo.read("web/CHANGELOG.md")).match(/exporter|menu/g), ["menu"]);
  assert.match((await repo.tagwright("changelog")).stdout, /web\/CHANGELOG.md is up to date/);
  assert.match((await repo.tagwright("changelog", "--version", "2.0.0")).stderr, /--package api/);
});
