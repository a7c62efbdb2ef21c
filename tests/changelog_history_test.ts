import assert from "node:assert/strict";
import { repoWithoutRemote, repoWithRemote } from "./support/repo.ts";
import { inTerminal, terminalTest } from "./support/terminal.ts";

const packageJson = (version) => ({ "package.json": `{ "name": "demo", "version": "${version}" }\n` });

/** Each step is a commit's message, or a tag when it starts with v. */
async function play(repo, ...steps) {
  for (const step of steps) await (step.startsWith("v") ? repo.tag(step) : repo.commit(step));
}

async function succeeds(repo, ...args) {
  const run = await repo.tagwright(...args);
  assert.equal(run.code, 0, run.stderr);
  return run;
}

const summary = ({ tag, sections }) =>
  `${tag}:${sections.flatMap(({ entries }) => entries.map(({ text }) => text)).sort()}`;
const notes = async (repo, ...args) =>
  summary((await succeeds(repo, "show-notes", "--json", ...args)).json());
const releases = async (repo, ...args) =>
  (await succeeds(repo, "changelog", "--dry-run", "--json", ...args)).json().releases.map(summary);

Deno.test("a final release's notes include its pre-releases, and a changelog keeps them apart", async () => {
  await using repo = await repoWithoutRemote();
  await play(repo, "feat: a", "v1.0.0", "feat: b", "v1.1.0-rc.1", "fix: c", "v1.1.0-rc.2", "v1.1.0");
  assert.equal(await notes(repo), "v1.1.0:b,c");
  assert.equal(await notes(repo, "--version", "1.1.0-rc.2"), "v1.1.0-rc.2:c");
  assert.deepEqual(await releases(repo), ["v1.1.0:", "v1.1.0-rc.2:c", "v1.1.0-rc.1:b", "v1.0.0:a"]);
  assert.deepEqual(await releases(repo, "--merge-prerelease"), ["v1.1.0:b,c", "v1.0.0:a"]);
  assert.equal(await notes(repo, "--from", "v1.1.0-rc.1"), "v1.1.0:c");
});

Deno.test("a backport that was never merged neither shows nor hides a commit", async () => {
  await using repo = await repoWithoutRemote();
  await play(repo, "feat: a", "v1.0.0", "fix: shared");
  await repo.git("checkout", "-b", "maintenance");
  await play(repo, "fix: backport", "v1.0.1");
  await repo.git("checkout", "main");
  await play(repo, "feat: b", "v1.1.0", "feat: c");
  assert.equal(await notes(repo, "--version", "1.1.0"), "v1.1.0:b,shared");
  assert.equal(await notes(repo, "--version", "1.2.0"), "v1.2.0:c");
  assert.deepEqual(await releases(repo), ["null:c", "v1.1.0:b,shared", "v1.0.0:a"]);
  assert.deepEqual(await releases(repo, "1.1"), ["v1.1.0:b,shared"]);
  assert.deepEqual(await releases(repo, "1.0.0..1.0.1"), ["v1.0.1:backport,shared", "v1.0.0:a"]);
});

Deno.test("an update reads only what the file lacks, a gap included", async () => {
  await using repo = await repoWithoutRemote();
  await play(repo, "feat: a", "v1.0.0", "feat: b", "v1.1.0", "feat: c", "v1.2.0", "feat: d");
  await repo.write("CHANGELOG.md", "## v1.2.0\n\nC.\n\n## v1.1.0\n\nB.\n\n## v1.0.0\n\nA.\n");
  assert.deepEqual(await releases(repo), ["null:d"]);
  await repo.write("CHANGELOG.md", "## v1.2.0\n\nC.\n\n## v1.0.0\n\nA.\n");
  await succeeds(repo, "changelog");
  assert.deepEqual((await repo.read("CHANGELOG.md")).match(/(?<=^## \[?v?)\d[\d.]+/gm), [
    "1.2.0",
    "1.1.0",
    "1.0.0",
  ]);
});

Deno.test("a release that was bumped and not tagged is not listed again", async () => {
  await using repo = await repoWithoutRemote(packageJson("1.0.0"));
  await play(repo, "v1.0.0", "feat: exporter");
  await succeeds(repo, "bump", "--changelog");
  assert.deepEqual(await releases(repo), []);
  await play(repo, "chore: release", "fix: parser");
  assert.deepEqual(await releases(repo), ["null:parser"]);
});

Deno.test("bump commits the changelog whole, and a changelog that is the manifest gets one heading", async () => {
  await using repo = await repoWithoutRemote({
    "tagwright.yaml":
      "project: { manifests: [{ type: changelog, path: CHANGELOG.md }] }\nbump: { changelog: true }\n",
    "CHANGELOG.md": "# Changelog\n\n## [Unreleased]\n\n## [1.0.0] - 2024-01-01\n\n- Old\n",
  });
  await play(repo, "v1.0.0", "feat: exporter");
  await succeeds(repo, "changelog");
  await succeeds(repo, "bump", "--tag");
  const text = await repo.git("show", "v1.1.0:CHANGELOG.md");
  assert.deepEqual(text.match(/^## \[\d.*?\]|exporter/gim), ["## [1.1.0]", "exporter", "## [1.0.0]"]);
  assert.equal(await repo.git("status", "--porcelain"), "");
});

Deno.test("--commit takes in what an earlier run wrote, and no other file", async () => {
  await using repo = await repoWithoutRemote({ "notes.txt": "one\n" });
  await play(repo, "Add it\n\nChangelog: added");
  await repo.write("notes.txt", "two\n");
  const args = ["changelog", "--format", "gitlab", "--version", "v1.0.0", "--date", "2024-02-29"];
  await succeeds(repo, ...args);
  await succeeds(repo, ...args, "--commit");
  assert.equal(
    await repo.git("show", "--name-only", "--format=%s"),
    "Add changelog for version 1.0.0\n\nCHANGELOG.md",
  );
  assert.match(await repo.read("CHANGELOG.md"), /^## 1\.0\.0 \(2024-02-29\)/);
});

Deno.test("a shallow clone fetches its history, and refuses offline", async () => {
  await using repo = await repoWithRemote();
  await play(repo, "feat: a", "v1.0.0", "feat: b", "fix: c", "v1.1.0");
  await repo.push();
  const clone = await repo.clone({ depth: 1 });
  assert.equal((await clone.tagwright("changelog", "--offline")).code, 4);
  assert.deepEqual(await releases(clone), ["v1.1.0:b,c", "v1.0.0:a"]);
});

Deno.test("a tag is dated in its own time zone", async () => {
  await using repo = await repoWithoutRemote({});
  repo.env.GIT_COMMITTER_DATE = "2024-03-01T00:30:00+0200";
  await repo.tag("v1.0.0", { annotated: true });
  assert.equal((await succeeds(repo, "show-notes", "--json")).json().date, "2024-03-01");
});

Deno.test("bad selections name their cause and write nothing", async () => {
  await using repo = await repoWithoutRemote({});
  await repo.tag("v1.0.0");
  const before = await repo.snapshot();
  for (
    const [args, exit, code] of [
      [["1.0.0..4.0.0"], 3, "unknown-range"],
      [["--to", "nowhere"], 3, "unknown-revision"],
      [["--date", "2023-02-29"], 2, "bad-value"],
      [["--extra", "name"], 2, "bad-value"],
      [["--format", "markdwn"], 2, "unknown-changelog-format"],
      [["--rebuild", "--incremental"], 2, "conflicting-flags"],
    ]
  ) {
    const run = await repo.tagwright("changelog", "--json", ...args);
    assert.deepEqual([run.code, run.json().error.code], [exit, code]);
  }
  assert.deepEqual(await repo.snapshot(), before);
});

Deno.test("tags that fit no format are named when none does", async () => {
  await using repo = await repoWithoutRemote({
    "tagwright.yaml": "changelog: { ignored_tag_formats: [deploy-*] }\n",
  });
  for (const name of ["rel_1", "deploy-7"]) await repo.tag(name);
  assert.match((await succeeds(repo, "changelog", "--dry-run")).stderr, /versions: rel_1\./);
  await repo.tag("v1.0.0");
  assert.equal((await succeeds(repo, "changelog", "--dry-run")).stderr, "");
});

terminalTest("a slow walk shows progress on a terminal, and a quick one none", async () => {
  await using repo = await repoWithoutRemote({});
  assert.doesNotMatch((await inTerminal(repo, ["show-notes"])).screen, /Reading the history/);
  const slowGit = `#!/bin/sh\nPATH=\${PATH#*:}\n[ "$1" = rev-list ] && sleep 1.3\nexec git "$@"\n`;
  await Deno.writeTextFile(`${repo.root}/git`, slowGit, { mode: 0o755 });
  repo.env.PATH = `${repo.root}:${repo.env.PATH}`;
  assert.match((await inTerminal(repo, ["show-notes"])).screen, /Reading the history \(1s\)/);
});
