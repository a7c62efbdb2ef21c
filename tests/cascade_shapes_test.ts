import assert from "node:assert/strict";
import { chainOfPackages, change, pkg, tagsOnHead } from "./support/cascade.ts";
import { exits } from "./support/commands.ts";

Deno.test("two jobs that race make one release of every package", async () => {
  await using repo = await chainOfPackages();
  await change(repo, "core", "feat!: drop the old call");
  await repo.push();
  const other = await repo.clone();
  await Promise.all([repo, other].map((each) => exits(0, each, ["release"])));
  assert.equal(await other.git("rev-parse", "HEAD"), await repo.git("rev-parse", "HEAD"));
  assert.equal(await tagsOnHead(await repo.clone()), "app@0.2.1 cli@3.0.1 core@2.0.0");
});

Deno.test("a cycle with a nested root is released once, with the stage's aliases", async () => {
  const packages = { core: { root: "core" }, cli: { root: "cli" }, inner: { root: "core/inner" } };
  const project = { stages: { prod: { aliases: ["string:stable"] } } };
  await using repo = await chainOfPackages({ packages, project });
  await repo.write("core/package.json", pkg("core", "1.0.0", { inner: "1.0.0" }));
  await repo.write("core/inner/package.json", pkg("inner", "1.0.0", { core: "1.0.0" }));
  await repo.git("add", ".");
  await repo.commit("chore: add inner");
  await repo.tag("inner@1.0.0");
  await repo.push();
  await change(repo, "core/inner", "feat: add a call");
  await exits(0, repo, ["release", "--stage", "prod"]);
  assert.equal(await tagsOnHead(repo), "core@1.0.1 core@stable inner@1.1.0 inner@stable");
  assert.equal(await repo.read("core/inner/package.json"), pkg("inner", "1.1.0", { core: "1.0.1" }));
  assert.match((await exits(0, repo, ["release", "--stage", "prod"])).stdout, /^Nothing to release/);
});
