import assert from "node:assert/strict";
import { manifest, releasedProject } from "./support/project.ts";

async function release(repo, ...args) {
  const run = await repo.tagwright("release", "--json", ...args);
  assert.equal(run.code, 0, run.stderr + run.stdout);
  return run.json();
}

Deno.test("a level releases once, and only a failed after_release hook runs again", async () => {
  const hook = 'echo $TAGWRIGHT_TAG >>"$HOME/ran"; test -e "$HOME/mended"';
  await using repo = await releasedProject({ hooks: { after_release: [hook] } });
  const before = await repo.snapshot();
  assert.equal((await release(repo, "minor", "--dry-run", "--dotenv", "out.env")).version, "1.1.0");
  assert.deepEqual(await repo.snapshot(), before);
  assert.equal((await repo.tagwright("release", "minor", "--skip-ci")).code, 1);
  await repo.write("../home/mended", "");
  assert.equal((await release(repo, "minor")).released, true);
  await repo.write("../out.env", "released=true\nmine=kept\n");
  await release(await repo.clone(), "minor", "--dotenv", "../out.env");
  assert.equal(
    await repo.read("../out.env"),
    "mine=kept\nversion=1.1.0\ntag=v1.1.0\nprevious_version=1.0.0\nreleased=false\n",
  );
  assert.equal(await repo.read("../home/ran"), "v1.1.0\nv1.1.0\n");
  assert.equal((await repo.remote.tags()).latest, "chore(release): v1.1.0 [skip ci]");
});

Deno.test("a snapshot is finished, and the rules see the planned files", async () => {
  await using repo = await releasedProject({ project: { rules: ["regex_mmp", "changelog_has_version"] } });
  await repo.write("package.json", manifest("1.2.0-SNAPSHOT"));
  await repo.commit("fix: mend parser");
  const before = await repo.snapshot();
  assert.equal((await repo.tagwright("release", "--no-changelog")).code, 1);
  assert.deepEqual(await repo.snapshot(), before);
  assert.equal((await release(repo)).tag, "v1.2.0");
  assert.equal(await repo.read("package.json"), manifest("1.2.0"));
});

Deno.test("a candidate is made once, and a plain release then finishes it", async () => {
  await using repo = await releasedProject();
  await repo.commit("feat: add exporter");
  assert.equal((await release(repo, "--prerelease", "rc")).tag, "v1.1.0-rc.0");
  assert.equal((await release(repo, "--prerelease", "rc")).released, false);
  assert.equal((await release(repo)).tag, "v1.1.0");
});

Deno.test("a request's pipeline and a topic branch that follows main are refused", async () => {
  await using repo = await releasedProject();
  const code = async (env) =>
    (await repo.run(["release", "patch", "--json", "--no-forge"], { env })).json().error.code;
  assert.equal(await code({ CI_MERGE_REQUEST_IID: "7" }), "request-pipeline");
  await repo.git("checkout", "-b", "topic", "--track", "origin/main");
  assert.equal(await code(), "branch-not-allowed");
  await repo.commit("feat: add exporter");
  await repo.git("checkout", "--detach");
  assert.equal(await code(), "branch-not-allowed");
});

const SOURCE = "tagwright/release/main";
const MERGES = {
  "merge commit": [["merge", "--no-ff", "-m", "Merge", `origin/${SOURCE}`]],
  "squash": [["merge", "--squash", `origin/${SOURCE}`], ["commit", "-m", "chore(release): v2.0.0 (#1)"]],
  "fast-forward": [["merge", "--ff-only", `origin/${SOURCE}`]],
};
for (const [name, commands] of Object.entries(MERGES)) {
  Deno.test(`a request leaves the clone alone, and is tagged after a ${name}`, async () => {
    await using repo = await releasedProject({ hooks: { after_bump: ["echo built >>other.txt"] } });
    await repo.write("notes.txt", "mine\n");
    const { refs: _, ...before } = await repo.snapshot();
    for (const level of ["minor", "major"]) await release(repo, level, "--merge-request");
    const { refs: __, ...after } = await repo.snapshot();
    assert.deepEqual(after, before);
    for (const command of commands) await repo.git(...command);
    const merged = await repo.git("rev-parse", "HEAD");
    assert.equal((await release(repo)).commit, merged);
    assert.equal(await repo.remote.git("rev-parse", "v2.0.0^{commit}", "main"), `${merged}\n${merged}`);
    assert.equal(await repo.read("other.txt"), "other\nbuilt\n");
  });
}
