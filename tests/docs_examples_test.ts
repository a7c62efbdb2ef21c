import assert from "node:assert/strict";
import { dirname } from "node:path";
import { blocksIn } from "./support/docs.ts";
import { PROGRAM, start } from "./support/process.ts";
import { plainFolder, repoWithRemote } from "./support/repo.ts";

/** Pipelines and pre-commit's file are YAML too, but other programs read them. */
const FOR_OTHERS = /^[ -]*(?:script|jobs|uses|include|extends|repos):/m;

const PROJECT = {
  "package.json": '{"version": "1.2.3", "workspaces": ["web", "sdk"]}',
  "web/package.json": '{"name": "web", "version": "1.0.0"}',
  "sdk/package.json": '{"name": "sdk", "version": "1.0.0"}',
  "services/api/VERSION": "1.0.0\n",
};

async function succeeds(repo, args, options) {
  const run = await repo.run(args, options);
  assert.deepEqual([run.code, run.stderr], [0, ""]);
  return run.stdout;
}

async function npmProject(...messages) {
  const repo = await repoWithRemote({ "package.json": '{"name": "demo", "version": "1.2.3"}\n' });
  await repo.tag("v1.2.3");
  await repo.push();
  await repo.commit(...messages);
  return repo;
}

async function loads({ code, next }) {
  if (code.startsWith("template:")) {
    await using repo = await npmProject("Trim names\n\nChangelog: fixed");
    await repo.write(".gitlab/changelog_config.yml", code);
    assert.match(await succeeds(repo, ["show-notes", "--version", "1.2.4"]), /### fixed\n\n- Trim names/);
  } else if (code.startsWith("vernum:")) {
    await using folder = await plainFolder({ ".vernum.yml": code });
    await succeeds(folder, ["limit"], { stdin: "4.10" });
  } else {
    const plugin = next?.language === "ts" ? next.code : "export default {};";
    await using folder = await plainFolder({ ...PROJECT, "tagwright.yaml": code, "tools/plugin.ts": plugin });
    assert.match(await succeeds(folder, ["show-config"]), /tagwright\.yaml/);
  }
}

Deno.test("every config in the docs loads", async (t) => {
  const configs = blocksIn("yaml").filter(({ code }) => !FOR_OTHERS.test(code));
  assert.ok(configs.length > 10);
  for (const block of configs) {
    await t.step(`${block.page}: ${block.code.split("\n")[0]}`, () => loads(block));
  }
});

Deno.test("the Jinja template renders", async () => {
  await using repo = await npmProject("fix: trim names");
  await repo.write("notes.j2", blocksIn("jinja")[0].code);
  const args = ["changelog", "--template", "notes.j2", "--extra", "site=https://example.com", "--dry-run"];
  assert.match((await repo.run(args)).stdout, /- trim names \(\[\w{7}\]\(https:\/\/example\.com\/commit\//);
});

Deno.test("gitlab-releaser's file gives a release", async () => {
  const { code } = blocksIn("json").find(({ page }) => page === "docs/from-gitlab-releaser.md");
  const files = { ".gitlab/gitlab-releaser.json": code, "CHANGELOG.md": "## 2.0.0\n\nNew.\n" };
  await using folder = await plainFolder(files);
  await folder.run(["release-file"], { env: { CI_COMMIT_TAG: "v2.0.0" } });
  const { name, description } = JSON.parse(await folder.read(".gitlab/release.json"));
  assert.deepEqual([name, description], ["Second edition", "New."]);
});

const TWO_COMMITS = ["feat(cli): add a flag", "fix: trim names"];

/** The commits after v1.2.3 that each page's session starts with. */
const HISTORIES = {
  "README.md": TWO_COMMITS.toReversed(),
  "docs/conventions.md": TWO_COMMITS,
  "docs/commits.md": [...TWO_COMMITS, "feat add importer", "docs: a", "docs: b"],
};

const withoutIds = (text) => text.replace(/\b[0-9a-f]{7}\b/g, "ID");

for (const [page, messages] of Object.entries(HISTORIES)) {
  Deno.test(`the session in ${page} gives its output`, async () => {
    const { code } = blocksIn("console").find((block) => block.page === page);
    await using repo = await npmProject(...messages);
    const env = { ...repo.env, PATH: `${dirname(PROGRAM)}:${repo.env.PATH}` };
    let session = "";
    for (const [typed, line] of code.matchAll(/^\$ (.*)\n/gm)) {
      session += typed + (await start("sh", ["-c", `${line} 2>&1`], { cwd: repo.path, env }).done).stdout;
    }
    assert.equal(withoutIds(session), withoutIds(code));
  });
}
