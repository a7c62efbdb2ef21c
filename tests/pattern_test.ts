import assert from "node:assert/strict";
import * as fc from "fast-check";
import { hasCode } from "../lib/support/errors.ts";
import { escapePattern } from "../lib/support/escape.ts";
import { compilePattern } from "../lib/support/pattern.ts";

const r = String.raw;
const compile = (source, options = {}) => compilePattern(source, { key: "the.key", ...options });
const SEEDED = { seed: 7, numRuns: 500 };

// A pattern, a text, and the match and groups that Python's re.search gives.
const SEARCHES = [
  [r`(?P<n>\d)-(?P=n)0`, "1-20 3-30", ["3-30", "3"]],
  [r`a(?#note)+`, "aaa", ["aaa"]],
  [r`(?i)feat(?-i:X)`, "FEATx FEATX", ["FEATX"]],
  [r`a(?i:b)`, "AB aB", ["aB"]],
  ["(?x) a \\  [ ] # note\n b", "a  b", ["a  b"]],
  [r`(?s:.).`, "\n\n\r", ["\n\r"]],
  [r`\Aa\Z`, "a\n", null],
  [r`^a$`, "a\n", ["a"]],
  [r`a$`, "a\n\n", null],
  [r`(?m)^b.*$`, "a\rb1\nb2\r\n", ["b2\r"]],
  [r`\w+\s\d`, "café\x1c٣", ["café\x1c٣"]],
  [r`(?a)\w+`, "café", ["caf"]],
  [r`\s`, "\ufeff", null],
  [r`\bt\w`, "été tu", ["tu"]],
  [r`\B`, "a😀a", null],
  [r`[^\W\d_]+`, "1_éa2", ["éa"]],
  [r`[\S\n]+`, " a\nb c", ["a\nb"]],
  [r`[]\w-]+`, "!a]-!", ["a]-"]],
  [r`{a}]\-\#x{}`, "{a}]-#x{}", ["{a}]-#x{}"]],
  [r`a{,2}`, "aaa", ["aa"]],
  [r`\101\0\x42\U0001F600[\b]`, "A\0B😀\b", ["A\0B😀\b"]],
  [r`a*+a`, "aaa", null],
  [r`(?>a|ab)c`, "abc", null],
  [r`(a)++(?>(b))(c)\3`, "aabcc", ["aabcc", "a", "b", "c"]],
  [r`(?<=a{2}+)b`, "ab aab", ["b"]],
];

Deno.test("a pattern matches what it matches in Python", () => {
  for (const [source, text, expected] of SEARCHES) {
    const match = compile(source).exec(text);
    assert.deepEqual(match && [...match], expected, source);
  }
});

Deno.test("options anchor the whole pattern and set flags", () => {
  assert.equal(compile("a|b", { anchor: "start", flags: "m" }).test("x\nb"), false);
  assert.equal(compile("a|ab", { anchor: "whole" }).exec("ab")[0], "ab");
  assert.equal(compile("a", { anchor: "whole" }).test("a\n"), false);
  assert.equal(compile("a . b # note", { anchor: "whole", flags: "isx" }).test("A\nB"), true);
  assert.deepEqual(compile(r`v(?<n>\d)\k<n>`, { indices: true }).exec(" v11").indices.groups.n, [2, 3]);
});

Deno.test("an atomic group shifts no group's number", () => {
  const pattern = compile(r`a++(\d)`, { global: true, indices: true });
  assert.deepEqual([..."a1 aa2".matchAll(pattern)].map((match) => match.indices[1]), [[1, 2], [5, 6]]);
  assert.equal("a1 aa2".replace(pattern, "$1"), "1 2");
});

Deno.test("a broken pattern is bad input that names its key", () => {
  const broken =
    r`( ) [a *a a** ^* a{2,1} [z-a] [\w-a] \q \1 (a\1) (?P=n) (?P<1>a) a(?i) (a)(?(1)b) (?#a \777`;
  for (const source of [...broken.split(" "), "\\", "(".repeat(100_000)]) {
    assert.throws(
      () => compile(source),
      (error) => hasCode(error, "bad-pattern") && error.exit === 2 && error.message.startsWith("the.key "),
      source.slice(0, 20),
    );
  }
});

Deno.test("any text compiles or is refused as a bad pattern", async () => {
  const symbols = fc.string({ unit: fc.constantFrom(..."()[]{}?*+|^$\\.,-<>=!:#Pawi1") });
  await fc.assert(
    fc.property(fc.oneof(symbols, fc.string({ unit: "binary" })), (source) => {
      try {
        return compile(source) instanceof RegExp;
      } catch (error) {
        return hasCode(error, "bad-pattern");
      }
    }),
    SEEDED,
  );
});

Deno.test("escapePattern makes any text literal", async () => {
  await fc.assert(
    fc.property(fc.string(), fc.constantFrom("", "u"), (text, flags) => {
      assert.equal(new RegExp(`^${escapePattern(text)}$`, flags).exec(text)?.[0], text);
    }),
    SEEDED,
  );
  assert.equal(new RegExp(escapePattern("1.2")).test("1x2"), false);
});
