import assert from "node:assert/strict";
import { repoWithRemote } from "./repo.ts";

// Every all-or-nothing test relies on this: a blind snapshot would let them all pass.
Deno.test("a snapshot notices a change to a file, its mode, the index, HEAD or a tag", async () => {
  await using repo = await repoWithRemote({ "src/a.txt": "one" });
  const changes = {
    file: () => repo.write("src/a.txt", new Uint8Array([0xff])),
    mode: () => Deno.chmod(`${repo.path}/src/a.txt`, 0o700),
    index: () => repo.git("add", "--all"),
    head: () => repo.git("checkout", "--detach"),
    tag: () => repo.tag("v1.0.0"),
  };
  let before = await repo.snapshot();
  assert.deepEqual(await repo.snapshot(), before);
  for (const [name, change] of Object.entries(changes)) {
    await change();
    const after = await repo.snapshot();
    assert.notDeepEqual(after, before, name);
    before = after;
  }
});

Deno.test("the test remote lists tags, serves shallow clones and runs hooks", async () => {
  await using repo = await repoWithRemote();
  await repo.commit("feat: one", "fix: two");
  await repo.tag("v1.0.0", { ref: "HEAD~", annotated: true });
  await repo.tag("v1");
  await repo.push();
  assert.deepEqual(await repo.remote.tags(), { "v1.0.0": "feat: one", v1: "fix: two" });

  const clone = await repo.clone({ depth: 1 });
  assert.equal(await clone.git("log", "--format=%s"), "fix: two");

  await repo.remote.hook("pre-receive", "echo closed; exit 1");
  await repo.commit("fix: three");
  await assert.rejects(repo.push(), /closed/);
});
