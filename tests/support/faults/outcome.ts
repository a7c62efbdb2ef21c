/** What the scene's remote and forge hold, and what they must hold in the end. */
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { ASSETS } from "./scene.ts";

const [OLD, NEW] = ["chore: start", "chore(release): v1.1.0"];
const sumOf = ([name, text]) => `${createHash("sha256").update(text).digest("hex")}  ${name}\n`;
const FILES = [["SHA256SUMS", Object.entries(ASSETS).map(sumOf).join("")], ...Object.entries(ASSETS)];

/** A release's files as a visitor would download them: GitHub's assets, or the packages behind GitLab's links. */
function downloads(forge, { assets }) {
  const behind = (url) => forge.packages.findLast(({ file }) => url.endsWith(`/${file}`))?.text;
  return (assets.links ?? assets).map(({ name, url, text }) => [name, text ?? behind(url)]).sort();
}

/** All that another clone can see, without the ids that differ from scene to scene. */
export async function publicState({ repo, forge }) {
  const refs = await repo.remote.git(
    "for-each-ref",
    "--format=%(refname:strip=2) %(if)%(*objectname)%(then)%(*subject)%(else)%(subject)%(end)",
  );
  return {
    refs: Object.fromEntries(refs.split("\n").map((line) => line.split(/ (.*)/, 2))),
    packages: forge.packages?.map(({ file }) => file).sort(),
    latest: forge.latest,
    releases: forge.releases.map((release) => ({
      tag: release.tag_name,
      isDraft: release.draft ?? false,
      mentions: (release.body ?? release.description)?.match(/add exporter/gi)?.length,
      files: downloads(forge, release),
    })),
  };
}

/** Exactly one commit, tag and forge release, with the right aliases and assets. */
export async function assertReleased(scene, clone) {
  const { repo, forge, oldCommit } = scene;
  assert.deepEqual(await publicState(scene), {
    refs: { main: NEW, "v1.1.0": NEW, "v1.1": NEW, v1: NEW, latest: NEW, "v1.0.0": OLD, "v1.0": OLD },
    packages: forge.packages && FILES.map(([name]) => name),
    latest: "v1.1.0",
    releases: [{ tag: "v1.1.0", isDraft: false, mentions: 1, files: FILES }],
  });
  const [added, committed, files, local, status] = await Promise.all([
    repo.remote.git("rev-list", "--all", `^${oldCommit}`),
    repo.remote.git("diff", "--name-only", oldCommit, "main"),
    repo.remote.git("show", "main:VERSION", "main:STAMP", "main:package.json", "main:CHANGELOG.md"),
    clone.git("rev-parse", "v1.1.0^{commit}"),
    clone.git("status", "--porcelain"),
  ]);
  assert.equal(added, local, "one new commit, which the clone's tag names too");
  assert.match(files, /^1\.1\.0\n1\.1\.0\n\{ "version": "1\.1\.0" \}\n/);
  assert.equal(committed, "CHANGELOG.md\nSTAMP\nVERSION\npackage.json");
  assert.equal(files.match(/add exporter/gi).length, 1);
  assert.equal(status, "");
  assert.equal(await Deno.readTextFile(`${repo.env.HOME}/announced`), "v1.1.0\n");
}

/** After a kill: each file is whole, old or new, and the index does not lag behind a release commit. */
export async function assertIntact({ repo, oldCommit }) {
  assert.match(await repo.read("VERSION"), /^1\.[01]\.0\n$/);
  assert.match(await repo.read("package.json"), /^\{ "version": "1\.[01]\.0" \}\n$/);
  const changelog = await repo.read("CHANGELOG.md").catch(() => undefined);
  if (changelog !== undefined) assert.match(changelog, /add exporter.*\n$/is);
  if (await repo.git("rev-parse", "HEAD") === oldCommit) return;
  assert.equal(await repo.git("--no-optional-locks", "status", "--porcelain"), "");
}
