import assert from "node:assert/strict";
import { chainOfPackages, change, tagsOnHead } from "./support/cascade.ts";
import { exits } from "./support/commands.ts";
import { fakeGitHub } from "./support/forges/github.ts";
import { fakeGitLab } from "./support/forges/gitlab.ts";

const TAGS = "core@2.0.0, cli@3.0.1, app@0.2.1";

async function broken(config) {
  const repo = await chainOfPackages(config);
  await change(repo, "core", "feat!: drop the old call");
  await repo.push();
  return repo;
}

Deno.test("after a forge failure a fresh clone adopts the commit and finishes every release", async () => {
  const hooks = { after_bump: ["echo built >$TAGWRIGHT_PACKAGE_ROOT/out.txt"] };
  await using repo = await broken({ hooks, release: { assets: ["*/out.txt"] } });
  await using forge = await fakeGitHub({ bare: repo.remote });
  const [retry, env] = [await repo.clone(), forge.env];
  forge.failNext({ match: "POST", status: 403 });
  await exits(4, repo, ["release"], { env });
  const run = await exits(0, retry, ["release", "--dotenv", "../out.env"], { env });
  assert.equal(run.stdout, `Released ${TAGS}\n`);
  assert.equal(await retry.git("rev-parse", "HEAD"), await repo.git("rev-parse", "HEAD"));
  assert.deepEqual(forge.releases.map(({ tag_name }) => tag_name).sort(), TAGS.split(", ").sort());
  assert.match(forge.releases.find(({ tag_name }) => tag_name === "cli@3.0.1").body, /`core` to 2\.0\.0/);
  for (const { assets } of forge.releases) {
    assert.equal(assets.filter(({ name }) => name === "out.txt").length, 1);
  }
  assert.match(
    await retry.read("../out.env"),
    /^packages=core cli app\ntags=core@2.0.0 cli.*\nreleased=true$/m,
  );
  assert.match((await exits(0, retry, ["release"], { env })).stdout, /^Nothing to release/);
});

Deno.test("one request proposes all the packages, and a squash of it is tagged", async () => {
  await using repo = await broken();
  await using forge = await fakeGitLab({ bare: repo.remote });
  await exits(0, repo, ["release", "--merge-request"], { env: forge.env });
  assert.deepEqual(forge.requests.map(({ title }) => title), [`chore(release): ${TAGS}`]);
  assert.match(forge.requests[0].description, /## core@2.0.0\n.*drop the old call.*## cli@3.0.1/s);
  await repo.git("merge", "--squash", "origin/tagwright/release/main");
  await repo.commit(`${forge.requests[0].title} (#1)`);
  await repo.push();
  const head = await repo.git("rev-parse", "HEAD");
  await exits(0, repo, ["release"], { env: forge.env });
  assert.equal(await repo.git("rev-parse", "HEAD"), head);
  assert.equal(await tagsOnHead(repo), "app@0.2.1 cli@3.0.1 core@2.0.0");
  assert.equal(forge.releases.length, 3);
});

Deno.test("a rerun with a level releases nothing more, and one package's release holds up no other", async () => {
  await using repo = await broken();
  await change(repo, "docs", "fix: mend a link");
  const release = async (...args) => (await exits(0, repo, ["release", ...args])).stdout;
  assert.equal(await release("major", "--package", "core"), `Released ${TAGS}\n`);
  assert.equal(
    await release("major", "--package", "core"),
    `Nothing to release. ${TAGS} are already released\n`,
  );
  assert.equal(await release(), "Released docs@1.4.1\n");
});

Deno.test("one package's failed rule stops them all, and is named", async () => {
  const rules = [{ type: "custom_regex", config: { pattern: "^[12]" } }];
  await using repo = await broken({ project: { rules } });
  const before = await repo.snapshot();
  assert.match((await exits(1, repo, ["release"])).stderr, /rules fail for cli, app/);
  assert.deepEqual(await repo.snapshot(), before);
});

Deno.test("a rerun finds the release that a fixed group took past the given level", async () => {
  await using repo = await chainOfPackages({ fixed: [["core", "docs"]] });
  await change(repo, "docs", "feat: add a guide");
  for (const _ of [1, 2]) await exits(0, repo, ["release", "patch", "--package", "core"]);
  assert.equal(await tagsOnHead(repo), "core@1.5.0 docs@1.5.0");
});

Deno.test("packages that share a changelog are released together only without it", async () => {
  const sharing = (root) => ({ root, changelog: "../NEWS.md" });
  await using repo = await chainOfPackages({ packages: { app: sharing("app"), docs: sharing("docs") } });
  const line = ["release", "patch", "--package", "app", "--package", "docs"];
  assert.match((await exits(2, repo, line)).stderr, /app and docs have one changelog/);
  await exits(0, repo, [...line, "--no-changelog"]);
});
