import assert from "node:assert/strict";
import * as fc from "fast-check";
import { disk } from "../lib/support/disk.ts";
import { expandGlob, matchesGlob } from "../lib/support/glob.ts";
import { plainFolder } from "./support/repo.ts";

Deno.test("matchesGlob knows stars, question marks and classes", () => {
  for (
    const [pattern, fitting, other] of [
      ["*.csproj", "My.App.csproj", "src/App.csproj"],
      ["a/**/b", "a/b", "a/xb"],
      ["./a/**/b/", "a/x/y/b", "a/x/y"],
      ["?.md", "😀.md", "ab.md"],
      ["[a-cx]", "b", "-"],
      ["[!a-c]", "d", "b"],
      ["[]]", "]", "a"],
      ["a[", "a[", "a"],
      ["c++(1).*", "c++(1).h", "cc1.h"],
      ["*a".repeat(30) + "b", "a".repeat(200) + "b", "a".repeat(200)],
    ]
  ) assert.deepEqual([matchesGlob(pattern, fitting), matchesGlob(pattern, other)], [true, false], pattern);
});

Deno.test("matchesGlob agrees with the regular expression of a pattern", async () => {
  const word = (...units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength: 6 });
  await fc.assert(
    fc.property(word("a", "b", "*", "?", "[ab]"), word("a", "b", "c"), (pattern, name) => {
      const regex = new RegExp(`^${pattern.replaceAll("?", ".").replaceAll("*", ".*")}$`);
      assert.equal(matchesGlob(pattern, name), regex.test(name));
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("expandGlob finds files or folders, and ** stays out of node_modules", async () => {
  const names = ["a.txt", "b/c.txt", "b/d/[id].txt", "node_modules/e.txt"];
  await using folder = await plainFolder(Object.fromEntries(names.map((name) => [name, ""])));
  const found = (pattern, kind) =>
    expandGlob(disk, folder.path, pattern, kind).map((path) => path.slice(folder.path.length + 1));
  assert.deepEqual(found("**/*.txt"), names.slice(0, 3));
  assert.deepEqual(found("b/**"), names.slice(1, 3));
  assert.deepEqual(found("b/d/[id].txt"), ["b/d/[id].txt"]);
  assert.deepEqual(found(`${folder.path}/b/../*.txt`), ["a.txt"]);
  assert.deepEqual(found("b/*", "folders"), ["b/d"]);
  assert.deepEqual(found("absent", "folders"), []);
});
