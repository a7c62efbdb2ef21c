import assert from "node:assert/strict";
import { fakeGitHub } from "./support/forges/github.ts";
import { repoWithRemote } from "./support/repo.ts";

const CONFIG = "project: {aliases: ['string:latest', major]}\n" +
  "packages: {api: {root: api}, web: {root: web}, ui: {root: web/ui}}\n";

async function released(more = "") {
  const repo = await repoWithRemote({
    "tagwright.yaml": CONFIG + more,
    "api/VERSION": "1.0.0",
    "web/VERSION": "2.0.0",
    "web/ui/VERSION": "3.0.0",
  });
  for (const tag of ["api@1.0.0", "web@2.0.0", "ui@3.0.0"]) await repo.tag(tag);
  await repo.push();
  return repo;
}

const verdicts = (run) => run.json().packages.map((each) => `${each.package} ${each.valid}`);

for (const strategy of ["tag", "branch"]) {
  Deno.test(`under the ${strategy} strategy, only a changed package needs a higher version`, async () => {
    await using repo = await released(`scm: {version_strategy: ${strategy}, target_branch: main}`);
    assert.equal((await repo.tagwright("validate")).code, 0);
    await repo.write("web/ui/menú", "");
    await repo.commit("fix: mend the menu");
    await repo.git("tag", "--delete", "api@1.0.0", "web@2.0.0", "ui@3.0.0");
    const run = await repo.tagwright("validate", "--json");
    assert.deepEqual([run.code, verdicts(run)], [1, ["api true", "web true", "ui false"]]);
    await repo.write("web/ui/VERSION", "3.0.1");
    await repo.write("api/VERSION", "0.9.0");
    assert.deepEqual(verdicts(await repo.tagwright("validate", "--json")), [
      "api false",
      "web true",
      "ui true",
    ]);
  });
}

Deno.test("create-tag publishes the new versions together or not at all, and skips the others", async () => {
  await using repo = await released();
  await repo.write("api/VERSION", "1.1.0");
  await repo.write("web/VERSION", "2.1.0");
  await repo.commit("feat: add export");
  await repo.remote.hook("update", 'test "$1" != refs/tags/web@2.1.0');
  const before = [await repo.snapshot(), await repo.remote.refs()];
  assert.equal((await repo.tagwright("create-tag")).code, 4);
  assert.deepEqual([await repo.snapshot(), await repo.remote.refs()], before);

  await repo.remote.hook("update", "true");
  const { pushed, packages } = (await repo.tagwright("create-tag", "--json")).json();
  assert.deepEqual(pushed, ["api@1.1.0", "web@2.1.0", "api@latest", "api@1", "web@latest", "web@2"]);
  assert.match(packages[2].skipped, /ui@3.0.0 is on another commit/);
  assert.deepEqual((await repo.tagwright("create-aliases", "--json")).json().pushed, []);
  assert.equal((await repo.tagwright("create-tag", "--package", "ui")).code, 1);
});

Deno.test("several packages print a line each, and one prints the bare value", async () => {
  await using repo = await released();
  const out = async (...args) => (await repo.tagwright(...args)).stdout;
  assert.equal(await out("show-alias", "major"), "api 1\nweb 2\nui 3\n");
  assert.equal(await out("--package", "ui", "show-version", "--package", "api"), "api 1.0.0\nui 3.0.0\n");
  assert.equal(await out("show-version", "--previous", "--tag", "--package", "web"), "web@2.0.0\n");
  assert.match((await repo.tagwright("validate", "--package", "apu")).stderr, /Did you mean "api"/);
  assert.match(
    (await repo.tagwright("validate", "--manifest", "api/VERSION")).stderr,
    /every package the same file/,
  );
});

Deno.test("the next version takes in the fixed group, and leaves out packages that stay", async () => {
  await using repo = await released("fixed: [[api, web]]");
  assert.equal((await repo.tagwright("show-version", "--next")).code, 3);
  await repo.write("web/menu", "");
  await repo.commit("feat: add a menu");
  assert.equal((await repo.tagwright("show-version", "--next")).stdout, "api 2.1.0\nweb 2.1.0\n");
  assert.equal((await repo.tagwright("show-version", "--next", "--package", "ui")).code, 3);
});

Deno.test("create-release finds the package by its tag, or by the tags of the commit", async () => {
  await using repo = await released();
  await using forge = await fakeGitHub({ bare: repo.remote });
  const create = (...args) => repo.run(["create-release", "--json", ...args], { env: forge.env });
  assert.equal((await create("web@2.0.0")).json().package, "web");
  assert.deepEqual((await create()).json().packages.map(({ tag }) => tag), [
    "api@1.0.0",
    "web@2.0.0",
    "ui@3.0.0",
  ]);
  assert.equal(forge.releases.length, 3);
  assert.equal((await create("v1.0.0")).json().error.code, "needs-package");
});

Deno.test("git processes do not grow with the packages", async () => {
  const countFor = async (size) => {
    const names = Array.from({ length: size }, (_, at) => `p${at}`);
    await using repo = await repoWithRemote({
      "tagwright.yaml": `project: {aliases: [major]}\npackages: {${
        names.map((name) => `${name}: {root: ${name}}`)
      }}`,
      ...Object.fromEntries(names.map((name) => [`${name}/VERSION`, "1.0.0"])),
    });
    const env = { GIT_TRACE: `${repo.root}/trace` };
    for (const command of ["create-tag", "validate", "create-aliases"]) {
      assert.equal((await repo.run([command], { env })).code, 0);
    }
    return (await Deno.readTextFile(env.GIT_TRACE)).match(/built-in: git/g).length;
  };
  assert.equal(await countFor(12), await countFor(2));
});
