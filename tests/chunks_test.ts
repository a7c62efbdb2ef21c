import assert from "node:assert/strict";
import * as rewrite from "../scripts/chunks.ts";

const CHUNKS = new Map(Object.entries({
  "main.js": 'import{a as x}from"./chunk-A.js";import("./one-1.js");',
  "one-1.js": 'import{b,c as y}from"./chunk-B.js";import"./chunk-C.js";',
  "rare-2.js": 'import{d}from"./chunk-D.js";',
  "chunk-A.js": "var v=1;export{v as a};",
  "chunk-B.js": 'import{a}from"./chunk-A.js";var b=a,w=3;export{b,w as c};',
  "chunk-C.js": "globalThis.seen=1;",
  "chunk-D.js": "var d=4;export{d};",
}));

Deno.test("chunks are grouped by the entries that need them, also through another chunk", () => {
  assert.deepEqual([...rewrite.groupsFor(CHUNKS, ["main.js", "one-1.js"])], [
    ["shared-11.js", ["chunk-A.js"]],
    ["shared-01.js", ["chunk-B.js", "chunk-C.js"]],
  ]);
});

Deno.test("a redirected import gets the same values and effects from the group", async () => {
  const folder = await Deno.makeTempDir();
  const user = 'import{a}from"./chunk-A.js";import{b,c as y}from"./chunk-B.js";import"./chunk-C.js";' +
    'import{d}from"./chunk-D.js";export default [a,b,y,d,seen];';
  const members = ["chunk-A.js", "chunk-B.js", "chunk-C.js"];
  const redirected = rewrite.redirect(user, (chunk) => members.includes(chunk) ? "./shared-1.js" : undefined);
  assert.deepEqual(redirected.match(/chunk-\w\.js/g), ["chunk-D.js"]);
  const files = [...CHUNKS, ["shared-1.js", rewrite.groupEntry(CHUNKS, members)], ["user.js", redirected]];
  try {
    for (const [name, text] of files) await Deno.writeTextFile(`${folder}/${name}`, text);
    assert.deepEqual((await import(new URL(`file://${folder}/user.js`).href)).default, [1, 1, 3, 4, 1]);
  } finally {
    delete globalThis.seen;
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("only lazy imports of chunks are hidden or masked, and masking can be undone", () => {
  const others = 'import{a}from"./chunk-A.js";import("node:fs");import(url);';
  const text = `${others}import("./one-1.js")`;
  assert.equal(rewrite.hideLazyImports(text), `${others}import((0,"./one-1.js"))`);
  assert.equal(rewrite.maskLazyImports(text), `${others}LAZY_IMPORT("./one-1.js")`);
  assert.equal(rewrite.unmaskLazyImports(rewrite.maskLazyImports(text)), text);
});

Deno.test("an import of a chunk that is gone is found, in any form", () => {
  assert.deepEqual(rewrite.missingChunks(CHUNKS), []);
  const broken = new Map([...CHUNKS, ["x.js", 'import*as n from"./chunk-Z.js";export*from"./shared-1.js";']]);
  assert.deepEqual(rewrite.missingChunks(broken), ["chunk-Z.js", "shared-1.js"]);
});
