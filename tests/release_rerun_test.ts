import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { exits } from "./support/commands.ts";
import { fakeGitHub } from "./support/forges/github.ts";
import { fakeGitLab } from "./support/forges/gitlab.ts";
import { releasedProject } from "./support/project.ts";

for (const [fake, notes] of [[fakeGitHub, "body"], [fakeGitLab, "description"]]) {
  Deno.test(`${fake.name}: a skipped release is named, and a rerun keeps edits`, async () => {
    await using repo = await releasedProject();
    await using forge = await fake({ bare: repo.remote });
    const run = (code, ...args) => exits(code, repo, args, { env: forge.env });
    forge.failNext({ match: "POST", status: 403 });
    await run(4, "release", "minor");
    await repo.commit("fix: mend parser");
    assert.match((await run(0, "release")).stderr, /"tagwright create-release v1\.1\.0"/);

    const [release] = forge.releases;
    Object.assign(release, { [notes]: "Edited", name: "Spring" });
    assert.match((await run(0, "release")).stderr, /Kept the release v1\.1\.1/);
    assert.deepEqual([release[notes], release.name], ["Edited", "Spring"]);
    release[notes] = "";
    await run(0, "release");
    assert.match(release[notes], /mend parser/);
    assert.doesNotMatch((await run(0, "release", "1.2.0")).stderr, /create-release/);
  });
}

Deno.test("a rerun keeps an uploaded file, and adds a missing one", async () => {
  await using repo = await releasedProject();
  await using forge = await fakeGitHub({ bare: repo.remote });
  for (const [text, names] of [["first", ["a"]], ["second", ["a", "b"]]]) {
    for (const name of names) await repo.write(`${name}.bin`, text);
    await exits(0, repo, ["release", "minor", "--asset", "*.bin"], { env: forge.env });
  }
  const texts = Object.fromEntries(forge.releases[0].assets.map(({ name, text }) => [name, text]));
  assert.deepEqual([texts["a.bin"], texts["b.bin"]], ["first", "second"]);
  const sum = Buffer.from(await crypto.subtle.digest("SHA-256", Buffer.from("first"))).toString("hex");
  assert.match(texts.SHA256SUMS, new RegExp(`^${sum} +a.bin\\n\\w+ +b.bin`));
});

for (const annotate of [true, false]) {
  Deno.test(`a merged pre-release is not finished by a rerun (annotate: ${annotate})`, async () => {
    await using repo = await releasedProject({ scm: { annotate } });
    const release = async (...args) => (await exits(0, repo, ["release", ...args])).stdout;
    await release("minor", "--prerelease", "rc", "--merge-request");
    await repo.git("merge", annotate ? "--ff-only" : "--squash", "origin/tagwright/release/main");
    if (annotate) await repo.git("push", "origin", ":tagwright/release/main");
    else await repo.git("commit", "-m", "chore(release): v1.1.0-rc.0 (#1)");
    assert.equal(await release(), "Released v1.1.0-rc.0\n");
    assert.match(await release(), /^Nothing to release/);
    assert.equal(await release("1.1.0"), "Released v1.1.0\n");
  });
}
