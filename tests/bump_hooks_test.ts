import assert from "node:assert/strict";
import { ok, refuses } from "./support/commands.ts";
import { releasedProject } from "./support/project.ts";

const tagsOnly = (after_bump) => releasedProject({ project: { manifests: [] }, hooks: { after_bump } });
const committed = (repo) => repo.git("show", "--name-only", "--format=", "HEAD");

Deno.test("a tags-only release needs no branch while its hooks change nothing", async () => {
  await using repo = await tagsOnly("true");
  await repo.commit("later");
  await repo.push();
  await repo.git("reset", "--hard", "HEAD~");
  assert.deepEqual((await ok(repo, "bump minor --tag --push --json")).json().pushed, [
    "v1.1.0",
    "v1",
    "latest",
  ]);
  await repo.git("checkout", "--detach", "origin/main");
  await ok(repo, "bump minor --tag --push --all");
  const tags = await repo.remote.tags();
  assert.deepEqual([tags["v1.1.0"], tags["v1.2.0"]], ["work", "later"]);
});

Deno.test("a hook's change is pushed to the branch, and undone when there is none", async () => {
  await using repo = await tagsOnly("echo more >>notes.txt");
  await repo.git("checkout", "--detach");
  await refuses(2, repo, "bump minor --tag --push", /HEAD is detached/);
  await repo.git("checkout", "main");
  await ok(repo, "bump minor --tag --push");
  assert.equal(await repo.remote.git("show", "main:notes.txt"), "notes\nmore");
});

Deno.test("a hook's new file is committed only if the hook adds it", async () => {
  await using repo = await tagsOnly("touch added loose && git add added");
  await ok(repo, "bump minor --tag");
  assert.equal(await committed(repo), "added");
  assert.equal(await repo.git("status", "--porcelain"), "?? loose");
});

Deno.test("--retry commits what a git hook mended, and tries only twice", async () => {
  await using repo = await releasedProject();
  await repo.write("other.txt", "my own work\n");
  await repo.hook("pre-commit", "git show :notes.txt | grep -q tidy || { echo tidy >notes.txt; exit 1; }");
  await refuses(1, repo, "bump minor --tag", /git hook refused/);
  await ok(repo, "bump minor --tag --retry");
  assert.equal(await committed(repo), "notes.txt\npackage.json");
  assert.equal(await repo.git("status", "--porcelain"), " M other.txt");
  await repo.hook("pre-commit", 'echo try >>"$HOME/tries"; exit 1');
  await refuses(1, repo, "bump minor --tag --retry", /git hook refused/);
  assert.equal(await repo.read("../home/tries"), "try\ntry\n");
});

Deno.test("Commitizen's variables tell of a first release, and hold no build metadata", async () => {
  const log = 'env | grep ^CZ_ | LC_ALL=C sort >>"$HOME/log"';
  await using repo = await releasedProject({
    bump: { tag: true },
    hooks: { variables: "commitizen", before_bump: log, after_bump: log, after_release: log },
  });
  await repo.git("tag", "--delete", "v1.0.0");
  await ok(repo, "bump 2.0.0+ci.1 --offline");
  assert.deepEqual((await repo.read("../home/log")).trimEnd().split("\n"), [
    "CZ_PRE_CHANGELOG_FILE_NAME=",
    "CZ_PRE_CURRENT_TAG_VERSION=v1.0.0",
    "CZ_PRE_CURRENT_VERSION=1.0.0",
    "CZ_PRE_INCREMENT=",
    "CZ_PRE_IS_INITIAL=True",
    "CZ_PRE_MESSAGE=chore(release): v2.0.0+ci.1",
    "CZ_PRE_NEW_TAG_VERSION=v2.0.0+ci.1",
    "CZ_PRE_NEW_VERSION=2.0.0",
    "CZ_POST_CHANGELOG_FILE_NAME=",
    "CZ_POST_CURRENT_TAG_VERSION=v2.0.0+ci.1",
    "CZ_POST_CURRENT_VERSION=2.0.0",
    "CZ_POST_INCREMENT=",
    "CZ_POST_MESSAGE=chore(release): v2.0.0+ci.1",
    "CZ_POST_PREVIOUS_TAG_VERSION=v1.0.0",
    "CZ_POST_PREVIOUS_VERSION=1.0.0",
    "CZ_POST_WAS_INITIAL=True",
  ]);
});
