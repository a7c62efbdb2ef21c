import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { repoWithoutRemote } from "./support/repo.ts";

const bytes = (text) => Buffer.from(text, "latin1");
const naming = (path) => `project:\n  manifests: [{path: ${path}, type: text}]\n`;

async function bumped(files) {
  await using repo = await repoWithoutRemote(files);
  return await repo.tagwright("bump", "1.1.0", "--commit");
}

Deno.test("a manifest is found whichever way its accents are composed", async () => {
  for (const [written, stored] of [["cafe\u0301", "caf\u00e9"], ["caf\u00e9", "cafe\u0301"]]) {
    const run = await bumped({ "tagwright.yaml": naming(written), [stored]: "1.0.0\n" });
    assert.equal(run.code, 0, run.stderr);
  }
});

Deno.test("a stray byte in a config's comment leaves its UTF-8 settings whole", async () => {
  const config = Buffer.concat([bytes("# \x92\n"), Buffer.from(naming("версия"))]);
  const run = await bumped({ "tagwright.yaml": config, "версия": "1.0.0\n" });
  assert.equal(run.code, 0, run.stderr);
});

Deno.test("a config in a legacy code page warns of a setting that is not ASCII, not of a comment", async () => {
  const setting = await bumped({ "tagwright.yaml": bytes(naming("café")), "café": "1.0.0\n" });
  assert.equal(setting.code, 0, setting.stderr);
  assert.match(setting.stderr, /not valid UTF-8, so "café" at tagwright\.yaml:2/);
  const comment = await bumped({ "tagwright.yaml": bytes("# café\n" + naming("v")), "v": "1.0.0\n" });
  assert.equal(comment.code, 0, comment.stderr);
  assert.doesNotMatch(comment.stderr, /UTF-8/);
});

Deno.test("a pattern that cannot match a file in a legacy code page names the encoding", async () => {
  const run = await bumped({
    "tagwright.yaml": 'project: {manifests: [{path: notes, pattern: "Версия ${version}"}]}',
    "notes": bytes("\xc2\xe5\xf0\xf1\xe8\xff 1.0.0\n"),
  });
  assert.equal(run.code, 2);
  assert.match(run.stderr, /no match.*not valid UTF-8/s);
});
