import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { releasing } from "./support/forges/releasing.ts";

const ASSETS = ["v1.0.0", "--asset", "*.zip"];
const sum = (text) => createHash("sha256").update(text).digest("hex");
const holding = (a) => ({
  "a.b.zip": a,
  "c.zip": "C",
  SHA256SUMS: `${sum(a)}  a.b.zip\n${sum("C")}  c.zip\n`,
});
const link = (name, path) => ["--assets-link", JSON.stringify({ name, url: `https://example.com/${path}` })];

for (const kind of ["github", "gitlab"]) {
  Deno.test(`${kind}: only changed assets are sent again, and the checksums cover them all`, async () => {
    await using it = await releasing(kind, { pageSize: 2 });
    await it.run(0, ASSETS);
    await it.run(0, ASSETS);
    assert.deepEqual(it.files(), holding("A"));
    assert.deepEqual(it.uploads().map(({ headers }) => headers["content-length"]), ["1", "1", "146"]);
    await it.repo.write("a b.zip", "New");
    await it.run(0, ["v1.0.0", "--asset", "a b.zip"]);
    assert.deepEqual(it.files(), holding("New"));
    assert.equal(it.uploads().length, 5);
  });

  Deno.test(`${kind}: every write loses its answer once, and there is still one release`, async () => {
    await using it = await releasing(kind, { immutable: true, duplicates: false, keepAlive: true });
    const seen = new Set();
    const match = ({ method, url }) => method !== "GET" && !seen.has(method + url) && seen.add(method + url);
    it.forge.failNext({ match, times: Infinity, when: "after", drop: true });
    await it.run(0, ASSETS);
    assert.deepEqual(it.files(), holding("A"));
    assert.equal(it.uploads().length, 3);
  });

  Deno.test(`${kind}: two jobs that both found nothing end with one release`, async () => {
    await using it = await releasing(kind);
    const { promise, resolve } = Promise.withResolvers();
    let creates = 0;
    it.forge.observe = ({ method, path }, when) => {
      if (when !== "before" || method !== "POST" || !path.endsWith("/releases")) return;
      if (++creates === 2) resolve();
      return promise;
    };
    await Promise.all([it.run(0, ASSETS), it.run(0, ASSETS)]);
    assert.deepEqual(it.files(), holding("A"));
  });

  Deno.test(`${kind}: a backport is not the latest, and --ref makes an annotated tag`, async () => {
    await using it = await releasing(kind);
    await it.run(0, ["v1.0.0"]);
    await it.repo.tag("v0.9.1");
    await it.repo.push();
    it.forge.calls.length = 0;
    await it.run(0, ["v0.9.1"]);
    assert.ok(it.forge.calls.length <= 5);
    await it.run(0, ["v0.9.1"]);
    await it.run(0, ["nightly", "--ref", "main", "--tag-message", "Built tonight", "--no-latest"]);
    assert.equal(it.forge.latest, "v1.0.0");
    assert.equal(await it.repo.remote.git("tag", "-l", "--format=%(subject)", "nightly"), "Built tonight");
  });

  Deno.test(`${kind}: notes and links are brought up to date`, async () => {
    await using it = await releasing(kind);
    await it.run(0, ["v1.0.0", "--description", "Old", ...link("Docs", "old"), ...link("Site", "site")]);
    await it.run(0, ["v1.0.0", "--description", "New", ...link("Docs", "new")]);
    const [{ body, description, assets }] = it.forge.releases;
    const text = body ?? description + assets.links.map(({ name, url }) => `\n- [${name}](${url})`).join("");
    assert.match(text, /^New\n[^]*- \[Docs\]\(\S+new\)\n- \[Site\]\(\S+site\)\n?$/);
    assert.doesNotMatch(text, /old/i);
  });
}

Deno.test("github: a leftover draft with a broken upload is finished, and then frozen", async () => {
  await using it = await releasing("github", { immutable: true, breakUploads: 5 });
  await it.run(4, ASSETS);
  assert.deepEqual(it.forge.releases.map(({ draft, assets }) => [draft, assets[0].state]), [[
    true,
    "starter",
  ]]);
  await it.run(0, ASSETS);
  await it.run(0, ASSETS);
  await it.repo.write("a b.zip", "New");
  assert.match((await it.run(4, ASSETS)).stderr, /immutable, so "a.b.zip" cannot be replaced/);
  assert.deepEqual(it.files(), holding("A"));
});

Deno.test("github: long notes are cut with a link, and bad assets are refused before any call", async () => {
  await using it = await releasing("github");
  await it.repo.write("other/C.zip", "C");
  await it.repo.write("empty", "");
  await it.repo.write("huge", "");
  await Deno.truncate(`${it.repo.path}/huge`, 2 ** 31);
  for (
    const [path, fault] of [["other/C.zip", /same name/], ["empty", /is empty/], ["huge", /under 2 GiB/]]
  ) {
    assert.match((await it.run(2, [...ASSETS, "--asset", path])).stderr, fault);
  }
  assert.deepEqual(it.forge.calls, []);
  await it.run(0, ["v1.0.0", `--description=${"- A change\n".repeat(11_500)}`, ...link("Docs", "docs")]);
  assert.match(it.forge.releases[0].body, /- A change\n\n… \[Read the rest\]\(http\S+\)\n[^]+\[Docs\]/);
});
