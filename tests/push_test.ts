import assert from "node:assert/strict";
import { manifest, recordPushes, RELEASE, releasedProject, script } from "./support/project.ts";

const NEW = "chore(release): v1.1.0";
const RELEASED = { "v1.0.0": "chore: start", "v1.1.0": NEW, v1: NEW, latest: NEW };

async function expect(code, running) {
  const run = await running;
  assert.equal(run.code, code, run.stderr);
  return run;
}

/** Runs shell code in the remote once, after the tags were read and before the push is received. */
async function race(repo, code) {
  const body = `cd "$1"; if mkdir raced 2>/dev/null; then { ${code}; } >&2; fi; exec git receive-pack .`;
  await repo.git("config", "remote.origin.receivepack", await script(repo, "rival", body));
}

/** The remote's main has the commits "1.1.0" and "1.2.0", untagged, and the first is checked out. */
async function twoVersions() {
  const repo = await releasedProject();
  for (const version of ["1.1.0", "1.2.0"]) {
    await repo.write("package.json", manifest(version));
    await repo.commit(version);
  }
  await repo.push();
  await repo.git("checkout", "HEAD~");
  return repo;
}

Deno.test("one push carries the release and no other ref, whatever git's settings say", async () => {
  await using repo = await releasedProject();
  const pushes = await recordPushes(repo);
  await repo.tag("private", { annotated: true });
  await repo.git("branch", "side");
  const settings = {
    "push.followTags": "true",
    "push.default": "matching",
    "remote.origin.mirror": "true",
    "remote.origin.push": "+refs/*:refs/*",
    "fetch.prune": "true",
    "fetch.pruneTags": "true",
    "color.ui": "always",
    "column.ui": "always",
    "log.showSignature": "true",
    "i18n.logOutputEncoding": "UTF-16",
    "status.showUntrackedFiles": "no",
    "core.commentChar": "c",
    "commit.cleanup": "strip",
  };
  for (const [key, value] of Object.entries(settings)) await repo.git("config", key, value);
  await expect(0, repo.run(RELEASE));
  assert.deepEqual(await pushes(), ["latest main v1 v1.1.0"]);
  assert.deepEqual(await repo.remote.tags(), RELEASED);
  assert.deepEqual(await repo.tags(), { ...RELEASED, private: "work" });
  await expect(0, repo.tagwright("create-tag"));
  assert.equal((await pushes()).length, 1);
});

Deno.test("a lease lost to a higher version leaves the alias there, and as it was in the clone", async () => {
  await using repo = await twoVersions();
  await race(repo, "git tag v1.2.0 main; git tag -f v1 main");
  await expect(0, repo.tagwright("create-tag"));
  const tags = await repo.remote.tags();
  assert.deepEqual([tags["v1.1.0"], tags.v1, tags.latest], ["1.1.0", "1.2.0", "1.1.0"]);
  assert.notEqual((await repo.tags()).v1, "1.1.0");
});

Deno.test("a lease lost to a lower version is taken again", async () => {
  await using repo = await twoVersions();
  await repo.git("checkout", "main");
  await race(repo, "git tag v1.1.0 main~; git tag -f v1 main~");
  await expect(0, repo.tagwright("create-tag"));
  assert.equal((await repo.remote.tags()).v1, "1.2.0");
});

Deno.test("another job's tag on the same commit is success, and the clone takes it over", async () => {
  await using repo = await twoVersions();
  await race(repo, "git tag -m theirs v1.1.0 main~; git tag -f v1 main~");
  await expect(0, repo.tagwright("create-tag"));
  assert.equal(await repo.git("rev-parse", "v1.1.0"), await repo.remote.git("rev-parse", "v1.1.0"));
  assert.deepEqual(await repo.tags(), await repo.remote.tags());
  assert.equal((await repo.tags()).latest, "1.1.0");
});

Deno.test("another job's tag on another commit is a refusal", async () => {
  await using repo = await releasedProject();
  await race(repo, "git tag v1.1.0 main");
  const before = await repo.snapshot();
  assert.match((await expect(1, repo.run(RELEASE))).stderr, /v1\.1\.0 already exists/);
  assert.deepEqual(await repo.snapshot(), before);
  assert.equal((await repo.remote.tags()).v1, "chore: start");
});

Deno.test("a branch that moved meanwhile is not overwritten, and no tag arrives", async () => {
  await using repo = await releasedProject();
  await race(repo, "git update-ref refs/heads/main $(git commit-tree -p main -m theirs main^{tree})");
  const before = await repo.snapshot();
  assert.match((await expect(4, repo.run(RELEASE))).stderr, /Pull/);
  assert.deepEqual(await repo.snapshot(), before);
  assert.deepEqual(await repo.remote.tags(), await repo.tags());
});

Deno.test("an alias that never holds still is given up on", async () => {
  await using repo = await twoVersions();
  const body =
    'cd "$1"; echo >>tries; git tag -f -m "$(wc -l <tries)" v1 v1.0.0 >&2; exec git receive-pack .';
  await repo.git("config", "remote.origin.receivepack", await script(repo, "rival", body));
  await expect(4, repo.tagwright("create-tag"));
  assert.equal((await repo.remote.tags())["v1.1.0"], undefined);
});

Deno.test("without atomic pushes the version goes first, and create-aliases finishes the rest", async () => {
  await using repo = await releasedProject();
  await repo.remote.git("config", "receive.advertiseAtomic", "false");
  const pushes = await recordPushes(repo);
  await repo.remote.hook("update", 'test "$1" != refs/tags/latest');
  assert.match((await expect(4, repo.run(RELEASE))).stderr, /warning: .*atomic/);
  assert.deepEqual(await repo.remote.tags(), { ...RELEASED, latest: "chore: start" });
  assert.deepEqual(await repo.tags(), await repo.remote.tags());
  await repo.remote.hook("update", "true");
  await expect(0, repo.tagwright("create-aliases"));
  assert.deepEqual(await pushes(), ["main", "v1.1.0", "v1", "latest"]);
});

Deno.test("without atomic pushes a refused branch leaves no tag behind", async () => {
  await using repo = await releasedProject();
  await repo.remote.git("config", "receive.advertiseAtomic", "false");
  await repo.remote.hook("update", 'test "$1" != refs/heads/main');
  const before = [await repo.snapshot(), await repo.remote.refs()];
  await expect(4, repo.run(RELEASE));
  assert.deepEqual([await repo.snapshot(), await repo.remote.refs()], before);
});

Deno.test("aliases follow in a second push when GitHub would start no workflow for so many tags", async () => {
  await using repo = await releasedProject({
    project: { aliases: ["major", "major.minor", "string:latest"] },
  });
  const pushes = await recordPushes(repo);
  await expect(0, repo.run(RELEASE, { env: { GITHUB_ACTIONS: "true" } }));
  assert.deepEqual(await pushes(), ["main v1.1.0", "latest v1 v1.1"]);
});

Deno.test("a push that fails but arrived is success", async () => {
  await using repo = await releasedProject();
  await repo.git(
    "config",
    "remote.origin.receivepack",
    await script(repo, "cut", 'git receive-pack "$1"; exit 1'),
  );
  await expect(0, repo.run(RELEASE));
  assert.deepEqual(await repo.remote.tags(), RELEASED);
  assert.deepEqual(await repo.tags(), RELEASED);
});

Deno.test("a detached HEAD needs --branch, and no git identity is needed", async () => {
  await using repo = await releasedProject();
  await repo.git("checkout", "--detach");
  await repo.write("../home/.gitconfig", "");
  assert.match((await expect(2, repo.run(RELEASE))).stderr, /--branch/);
  await expect(0, repo.run([...RELEASE, "--branch", "main"]));
  assert.equal(await repo.remote.git("log", "-1", "--format=%an %s", "main"), `tagwright ${NEW}`);
  assert.equal(await repo.read("../home/.gitconfig"), "");
});

Deno.test("scm.remote_name names a remote, never an address", async () => {
  await using repo = await releasedProject();
  await repo.write("tagwright.yaml", JSON.stringify({ scm: { remote_name: `file://${repo.remote.path}` } }));
  assert.match((await expect(4, repo.tagwright("validate"))).stderr, /no remote named/);
});

const hasSshKeygen = (Deno.env.get("PATH") ?? "").split(":").some((folder) => {
  try {
    return Deno.statSync(`${folder}/ssh-keygen`).isFile;
  } catch {
    return false;
  }
});

Deno.test("scm.sign signs the version tag and its aliases", { ignore: !hasSshKeygen }, async () => {
  await using repo = await releasedProject({ scm: { sign: true } });
  const key = `${repo.root}/key`;
  await new Deno.Command("ssh-keygen", { args: ["-q", "-t", "ed25519", "-N", "", "-f", key] }).output();
  await repo.write("../signers", `test@example.com ${await repo.read("../key.pub")}`);
  await repo.git("config", "--global", "gpg.format", "ssh");
  await repo.git("config", "--global", "user.signingKey", key);
  await repo.git("config", "--global", "gpg.ssh.allowedSignersFile", `${repo.root}/signers`);
  await expect(0, repo.run(RELEASE));
  await repo.remote.git("verify-tag", "v1.1.0", "v1", "latest");
  assert.deepEqual(await repo.remote.tags(), RELEASED);
});

Deno.test("the number of git processes does not grow with the aliases", async () => {
  const counts = [];
  for (const length of [1, 12]) {
    const names = Array.from({ length }, (_, index) => `alias${index}`);
    await using repo = await releasedProject({ project: { aliases: names.map((name) => `string:${name}`) } });
    for (const name of names) await repo.tag(name, { ref: "v1.0.0" });
    await repo.push();
    const { stderr } = await expect(0, repo.run([...RELEASE, "--verbose"]));
    counts.push(stderr.match(/^debug: git /gm).length);
    assert.equal((await repo.remote.tags())[names.at(-1)], NEW);
  }
  assert.equal(counts[1], counts[0]);
});

Deno.test("an alias spelled like a version cannot move that version's tag", async () => {
  await using repo = await releasedProject({ project: { aliases: ["string:v1.0.0"] } });
  assert.match((await expect(2, repo.run(RELEASE))).stderr, /never moves/);
  assert.equal((await repo.remote.tags())["v1.0.0"], "chore: start");
});

Deno.test("tagging needs no folder for temporary files", async () => {
  await using repo = await releasedProject();
  await expect(0, repo.run(RELEASE, { env: { TMPDIR: `${repo.root}/absent` } }));
  assert.deepEqual(await repo.remote.tags(), RELEASED);
});
