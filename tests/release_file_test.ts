import assert from "node:assert/strict";
import { apiLink } from "../lib/releaser/read.ts";
import { plainFolder } from "./support/repo.ts";

const INPUT = ".gitlab/gitlab-releaser.json";
const OUTPUT = ".gitlab/release.json";
const FROM_CHANGELOG = { name: "$$CHANGELOG", description: "$$CHANGELOG" };
const LINK = { name: "zip", url: "https://example.com/a.zip", type: "archive", direct_asset_path: "/a.zip" };

const project = (data, files) => plainFolder({ [INPUT]: JSON.stringify(data, null, 2), ...files });

async function written(folder, args, env) {
  const run = await folder.run(["release-file", ...args], { env });
  assert.equal(run.code, 0, run.stderr);
  return JSON.parse(await folder.read(OUTPUT));
}

async function refused(folder, args, env) {
  const run = await folder.run(["release-file", "--json", ...args], { env });
  assert.equal(run.code, 2, run.stdout);
  return run.json().error;
}

Deno.test("a release replaces whole defaults, and only what is left is expanded", async () => {
  await using folder = await project({
    defaults: { name: "$UNSET", ref: "main", milestones: ["a", "b"], assets: { links: [LINK] } },
    releases: {
      "1.0.0": { name: "$APP ${CI_COMMIT_TAG}x", tag_name: "v1", released_at: "2024-05-06", milestones: [] },
      "2.0.0": { name: "$UNSET" },
    },
  });
  assert.deepEqual(await written(folder, [], { CI_COMMIT_TAG: "1.0.0", APP: '"$& $HOME' }), {
    "name": '"$& $HOME 1.0.0x',
    "tag-name": "v1",
    "ref": "main",
    "released-at": "2024-05-06",
    "assets-link": [JSON.stringify(LINK)],
    "milestones": [],
  });
});

Deno.test("a dry run writes nothing, and a second run finds the file up to date", async () => {
  await using folder = await project({ defaults: { name: "One" } });
  assert.match(
    (await folder.tagwright("release-file", "-r", "1", "--dry-run")).stdout,
    /^\+ {2}"name": "One"/m,
  );
  await assert.rejects(folder.read(OUTPUT));
  const { release, path, files } = (await folder.tagwright("release-file", "-r", "1", "--json")).json();
  assert.deepEqual([release, path, files], ["1", OUTPUT, [OUTPUT]]);
  assert.equal((await folder.tagwright("release-file", "-r", "1")).stdout, `${OUTPUT} is up to date\n`);
});

Deno.test("empty variables are all named and leave the old file; -v keeps them as written", async () => {
  await using folder = await project({ defaults: { name: "${A} $B $$CHANGELOG" } }, { [OUTPUT]: "old" });
  assert.match((await refused(folder, ["-r", "1"], { B: "" })).message, /variables A, B have no value/);
  assert.equal(await folder.read(OUTPUT), "old");
  assert.deepEqual(await written(folder, ["-r", "1", "-v"], { B: "" }), { name: "${A} $B $$CHANGELOG" });
});

Deno.test("a variable that holds a token is not published", async () => {
  await using folder = await project({ defaults: { description: "$FROM" } });
  for (const FROM of ["job-secret", "https://gitlab-ci-token:other@example.com/a.git"]) {
    const error = await refused(folder, ["-r", "1"], { FROM, CI_JOB_TOKEN: "job-secret" });
    assert.equal(error.code, "secret-variable");
  }
});

Deno.test("a variable's value is never the changelog's marker", async () => {
  await using folder = await project({ defaults: { name: "$A" } });
  assert.deepEqual(await written(folder, ["-r", "1"], { A: "$$CHANGELOG" }), { name: "$$CHANGELOG" });
});

Deno.test("a bad file is refused by its key, and an unknown key is a warning", async () => {
  await using folder = await plainFolder();
  assert.equal((await refused(folder, ["-r", "1"])).code, "no-release-file");
  for (
    const [text, message] of [
      ["", /empty/],
      ["[]", /one JSON object/],
      ['{"releases": {"v1": {}}}', /no release "1"/],
      ['{"defaults": {"assets": {}}}', /defaults.assets.links" is missing/],
      ['{"defaults": {"assets": {"links": [{"name": "a"}]}}}', /links\[0\].url" is missing/],
      ['{"defaults": {"milestones": "a"}}', /must be a list/],
    ]
  ) {
    await folder.write(INPUT, text);
    assert.match((await refused(folder, ["-r", "1"])).message, message);
  }
  assert.equal((await refused(folder, [])).code, "no-release-name");
  await folder.write(INPUT, '{"defaults": {"tag-name": "v1"}}');
  assert.match((await folder.tagwright("release-file", "-r", "1")).stderr, /Did you mean "tag_name"/);
});

Deno.test("the changelog is found by name, and a single # is no release", async () => {
  await using folder = await project({ defaults: FROM_CHANGELOG }, {
    "CHANGELOG-EE.md": "## 1.0.0\nother\n",
    "changelog.md": "\ufeff# 1.0.0\r\n## 1.0.0-rc.1\r\nrc\r\n## [1.0.0] - May\r\n\r\n$HOME\r\n## 0.9.0\r\n",
    "docs/Changelog.rst": "1.0.0\n=====\n\nrst\n",
  });
  assert.deepEqual(await written(folder, ["-r", "v1.0.0"]), { name: "[1.0.0] - May", description: "$HOME" });
  assert.equal((await written(folder, ["-r", "1.0.0", "-c", "docs"])).description, "rst");
  assert.equal((await refused(folder, ["-r", "1.0.0", "-c", "nowhere"])).code, "no-changelog");
  assert.equal((await refused(folder, ["-r", "2.0.0", "-a"])).code, "no-changelog-section");
  assert.equal((await refused(folder, ["-r", "0.9.0"])).code, "empty-changelog-section");
  assert.equal((await written(folder, ["-r", "0.9.0", "-a"])).description, "");
});

Deno.test("--schema release writes the script and never its own input", async () => {
  await using folder = await plainFolder({ [OUTPUT]: '{"name": "v${TAG} x"}' });
  assert.equal((await refused(folder, ["-s", "release", "--format", "json"])).code, "conflicting-flags");
  await folder.tagwright("release-file", "-s", "release");
  assert.equal(
    await folder.read(".gitlab/release.sh"),
    `#!/bin/sh\nrelease-cli create \\\n  --name 'v'"\${TAG}"' x'\n`,
  );
  await folder.write(OUTPUT, JSON.stringify(FROM_CHANGELOG));
  assert.equal((await refused(folder, ["-s", "release"])).code, "no-release-name");
});

Deno.test("a link gets the API's field names, and a type that it knows", () => {
  assert.deepEqual(apiLink(LINK), {
    name: "zip",
    url: LINK.url,
    link_type: "other",
    direct_asset_path: "/a.zip",
  });
});
