import assert from "node:assert/strict";
import * as fc from "fast-check";
import { Drafts } from "../lib/manifests/drafts.ts";
import { followInVersionFiles } from "../lib/manifests/version_files.ts";
import { czProject, czToml } from "./support/commitizen.ts";

async function followed(text, { lines, encoding, to = "1.3.0" } = {}) {
  const bytes = Uint8Array.from(text, (each) => each.charCodeAt(0));
  const drafts = new Drafts({ read: () => bytes, list: () => [{ name: "f", isFolder: false }] });
  const settings = { root: "/", version_files: [{ path: "f", lines }], encoding };
  await followInVersionFiles(settings, { from: "1.2.3", to }, drafts);
  return drafts.read("/f").text;
}

const WHOLE = ["@", "v@", "demo==@", "demo-@.tar.gz", "It is @.", "img:@-alpine", "@+4", '"@"', "/@/"];
const OTHERS = [
  "11.2.3",
  "1.2.30",
  "0.1.2.3",
  "1.2.3.4",
  "1.2.3rc1",
  "1.2.3-beta.1",
  "1.2.3.dev1",
  "1!1.2.3",
  "\xe9",
];

Deno.test("whole versions change, and no other byte", async () => {
  const piece = fc.tuple(fc.constantFrom(...WHOLE, ...OTHERS), fc.constantFrom(" ", "\n", "\r\n", "\r"));
  await fc.assert(
    fc.asyncProperty(fc.array(piece), async (pieces) => {
      const text = pieces.flat().join("");
      assert.equal(await followed(text.replaceAll("@", "1.2.3")), text.replaceAll("@", "1.3.0"));
    }),
    { seed: 4 },
  );
});

Deno.test("a line's pattern sees neither its CR nor its code page", async () => {
  assert.equal(await followed("a 1.2.3\r\nb 1.2.3 \r\n", { lines: "3$" }), "a 1.3.0\r\nb 1.2.3 \r\n");
  assert.equal(
    await followed("\xe2 1.2.3\nx 1.2.3", { lines: "^в", encoding: "cp1251" }),
    "\xe2 1.3.0\nx 1.2.3",
  );
});

Deno.test("a missing file or version is a warning, or under check_consistency a refusal", async () => {
  await using repo = await czProject({
    ".cz.toml": czToml('version = "1.2.3"', 'version_files = ["gone", "old", ".cz.toml:^version"]'),
    old: "1.0.0\n",
  });
  const before = await repo.snapshot();
  const refused = await repo.tagwright("bump", "--check-consistency");
  assert.equal(refused.code, 1);
  assert.match(refused.stderr, /"gone" names no file.*old does not hold the current version, 1.2.3/s);
  assert.deepEqual(await repo.snapshot(), before);
  const run = await repo.tagwright("bump");
  assert.equal(run.code, 0);
  assert.equal(run.stderr.match(/^warning:/gm).length, 2);
});

Deno.test("a glob stays in one folder and passes over hidden names", async () => {
  const files = { "a/x/V": "1.2.3", "a/x/y/V": "1.2.3", "a/.x/V": "1.2.3" };
  await using repo = await czProject({
    ...files,
    ".cz.toml": czToml('version = "1.2.3"', 'version_files = ["a/**/V"]'),
  });
  await repo.tagwright("bump");
  assert.equal(await repo.git("show", "--name-only", "--format="), ".cz.toml\na/x/V");
});

Deno.test("the files of a bump that was not committed join the next release commit", async () => {
  await using repo = await czProject({
    ".cz.toml": czToml('version = "1.2.3"', 'version_files = ["V"]'),
    V: "1.2.3",
  });
  await repo.tagwright("bump", "--files-only");
  await repo.tagwright("bump", "2.0.0");
  assert.equal(await repo.git("show", "2.0.0:V"), "2.0.0");
  assert.equal(await repo.git("status", "--porcelain"), "");
});
