import assert from "node:assert/strict";
import * as fc from "fast-check";
import { toValue } from "../lib/formats/node.ts";
import { parseSimpleYaml } from "../lib/formats/simple_yaml.ts";
import { parseYaml } from "../lib/formats/yaml.ts";

const CONFIG = `# Releases
scm:
  tag_prefix: v # short
  commit_message: "chore(release): \${tag}"

project:
  # The first is the authority.
  manifests:
    - { type: package_json, path: package.json }
    - type: text
      path: docs/read me.md
      pattern: demo@\${version}
  rules: [not_empty, 'a b', [], {}]
  stages:
    prod:
      aliases:
      - string:latest
      - 1.2.3
      sign: false
      count: 10
plugins: []
`;
const PIECES = [
  ..."\n\n\n      ::--##,[]{}\"'\\&*!|>?%@`~.01ae\t\r",
  ...[": ", "- ", " #", "\n  ", "\n# c\n", "\n   # c\n", "\n- ", "k: ", "k:\n", "---\n", "...\n", "<<: "],
  ...["null", "True", "1.10", "1e3", "0x1", "0o7", "007", ".inf", "1_0", "é"],
];

function agrees(text) {
  const simple = parseSimpleYaml(text);
  if (simple) assert.deepEqual(simple, parseYaml({ path: "/f", text }), JSON.stringify(text));
  return simple !== undefined;
}

Deno.test("an everyday config is read without the library, to the same tree", () => {
  for (const text of [CONFIG, CONFIG.replaceAll("\n", "\r\n"), CONFIG.trimEnd()]) assert.ok(agrees(text));
  assert.deepEqual(toValue(parseSimpleYaml("a:\n- b: 1\n  c: [true, x y]")), {
    a: [{ b: 1, c: [true, "x y"] }],
  });
});

Deno.test("anchors, folded text, odd numbers, faults and deep nesting are left to the library", () => {
  const deep = `a: ${"[".repeat(200)}${"]".repeat(200)}`;
  for (const text of ["", "a: &x 1", "a: b\n  c", "a: |\n  b", "a: 1.10", "a:", "a: b: c", "a: [b", deep]) {
    assert.equal(parseSimpleYaml(text), undefined, text);
  }
});

Deno.test("whatever is read of a changed config equals the library's tree", async () => {
  const edit = fc.tuple(fc.nat(CONFIG.length), fc.nat(3), fc.constantFrom("", ...PIECES));
  const texts = fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) =>
    edits.reduce((text, [at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut), CONFIG)
  );
  const read = [...await fc.sample(texts, { seed: 8, numRuns: 2000, unbiased: true })].filter(agrees);
  assert.ok(read.length > 200, `only ${read.length} were compared`);
});

Deno.test("whatever is read of a short value equals the library's tree", async () => {
  const values = fc.array(fc.constantFrom(...PIECES), { maxLength: 5 }).map((pieces) => pieces.join(""));
  const read = [...await fc.sample(values, { seed: 8, numRuns: 2000 })]
    .flatMap((value) => [`a: ${value}`, `a: x${value}`, `a: [${value}]`, `a:\n- ${value}\nb: {c: ${value}}`])
    .filter(agrees);
  assert.ok(read.length > 200, `only ${read.length} were compared`);
});
