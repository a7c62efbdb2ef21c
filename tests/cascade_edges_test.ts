import assert from "node:assert/strict";
import { chainOfPackages, change, pkg, tagsOnHead } from "./support/cascade.ts";
import { exits } from "./support/commands.ts";
import { fakeGitHub } from "./support/forges/github.ts";

Deno.test("a version raised by hand takes along the dependents of its last release", async () => {
  await using repo = await chainOfPackages({ project: { aliases: ["string:latest"] } });
  await repo.write("core/package.json", pkg("core", "2.0.0"));
  await repo.write("docs/package.json", pkg("docs", "1.4.0", { core: "^0.9.0" }));
  await repo.git("add", ".");
  await repo.commit("chore: raise core");
  await exits(0, repo, ["release"]);
  assert.equal(await repo.read("cli/package.json"), pkg("cli", "3.0.1", { core: "^2.0.0" }));
  assert.equal(await repo.read("docs/package.json"), pkg("docs", "1.4.0", { core: "^0.9.0" }));
  assert.equal(await tagsOnHead(repo), "app@0.2.1 app@latest cli@3.0.1 cli@latest core@2.0.0 core@latest");
});

Deno.test("a new clone at the release commit finishes its forge release before it begins another", async () => {
  await using repo = await chainOfPackages();
  await using forge = await fakeGitHub({ bare: repo.remote });
  await change(repo, "core", "fix: mend a call");
  await change(repo, "docs", "fix: mend a link");
  forge.failNext({ match: "POST", status: 403 });
  await exits(4, repo, ["release", "--package", "core"], { env: forge.env });
  const retry = await repo.clone();
  for (const tags of [["core@1.0.1"], ["core@1.0.1", "docs@1.4.1"]]) {
    await exits(0, retry, ["release"], { env: forge.env });
    assert.deepEqual(forge.releases.map(({ tag_name }) => tag_name).sort(), tags);
  }
});

Deno.test("validate fails while a fixed group's versions differ", async () => {
  await using repo = await chainOfPackages({ fixed: [["core", "docs"]] });
  assert.match((await exits(1, repo, ["validate", "--package", "docs"])).stdout, /fixed.*core has 1\.0\.0/);
  await repo.write("core/package.json", pkg("core", "1.4.0"));
  await exits(0, repo, ["validate"]);
});

Deno.test("check, commit and the filters refuse an unknown package", async () => {
  await using repo = await chainOfPackages();
  for (const args of [["check", "-m", "fix: a"], ["commit"], ["max"]]) {
    assert.match((await exits(2, repo, [...args, "--package", "cor"])).stderr, /Unknown package "cor"/);
  }
  await exits(0, repo, ["check", "-m", "fix: a", "--package", "core"]);
});
