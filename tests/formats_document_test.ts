import assert from "node:assert/strict";
import * as fc from "fast-check";
import { formatOf, parseDocument } from "../lib/formats/document.ts";
import { toValue } from "../lib/formats/node.ts";
import { printYaml } from "../lib/formats/yaml.ts";
import { hasCode } from "../lib/support/errors.ts";

const read = async (format, text) => toValue(await parseDocument({ path: "/f", text }, format));

Deno.test("formatOf goes by extension, in any case", () => {
  const paths = ["/a.YML", "/a.yaml", "/a.Toml", "/a.json", "/a.jsonc", "/a.txt", "/json"];
  assert.deepEqual(paths.map(formatOf), ["yaml", "yaml", "toml", "json", "json", undefined, undefined]);
});

Deno.test("documents are read as their formats define", async () => {
  for (
    const [format, text, expected] of [
      ["json", " // nothing\n", null],
      ["json", '/* c */ {"a": [1, true, null,], // c\r\n "b": "\\u0041",}', { a: [1, true, null], b: "A" }],
      ["json", '{"a": 1, "a": 4.10}', { a: "4.10" }],
      ["toml", "# nothing\n", {}],
      ["toml", 'a.b = 1\na."c.d" = 2024-01-02', { a: { b: 1, "c.d": "2024-01-02" } }],
      ["toml", "a = {\n  b = [1, {c = true}], # c\n}", { a: { b: [1, { c: true }] } }],
      ["toml", "[[a]]\nn = 1\n[[a]]\n[a.b]\nn = 2\n[[a.c]]", { a: [{ n: 1 }, { b: { n: 2 }, c: [{}] }] }],
      ["toml", "[a.b]\nn = 1\n[a]\nm = 2", { a: { b: { n: 1 }, m: 2 } }],
      ["yaml", "", null],
      ["yaml", "# nothing\n---\n", null],
      ["yaml", "a: 1\na: 1.10\nb:\n? c\n: ~\n? d", { a: "1.10", b: null, c: null, d: null }],
      ["yaml", "a: 1\n---\nb: [", { a: 1 }],
      ["yaml", "a: 1\rb: 2\r", { a: 1, b: 2 }],
      ["yaml", "a: |\n  x\n  y\nb: >-\n  x\n  y\n", { a: "x\ny\n", b: "x y" }],
      ["yaml", "- &v 1\n- *v\n- &v 2\n- *v", [1, 1, 2, 2]],
      ["yaml", "a: &a {x: 1, y: 1}\nb: {x: 0, <<: [*a, {y: 2, z: 2}]}", {
        a: { x: 1, y: 1 },
        b: { x: 0, y: 1, z: 2 },
      }],
      ["yaml", '"<<": 1\n1.10: [a: 1, : 2]', { "<<": 1, "1.10": [{ a: 1 }, { "": 2 }] }],
      ["yaml", "%YAML 1.1\n---\na: 2024-01-02\nb: !Ref x", { a: "2024-01-02", b: "x" }],
    ]
  ) assert.deepEqual(await read(format, text), expected, text);
});

Deno.test("a broken document is bad-syntax, with its line and cause", async () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  const aliases = (item) =>
    "- &a0 x\n" + Array.from({ length: 120 }, (_, n) => `- &a${n + 1} [${item(`*a${n}`)}]\n`).join("");
  for (
    const [format, text, line, cause] of [
      ["json", '{\n"a": 1\n"b": 2}', 3, /expected "," or "}", found "b"/],
      ["json", '{"version": \n\n', 1, /expected a value, found the end/],
      ["json", "{\n'a': 1}", 2, /double quotes/],
      ["json", '{"a": "C:\\x"}', 1, /unknown escape/],
      ["json", "[,]", 1, /expected a value/],
      ["json", "[01]", 1, /expected ","/],
      ["json", "{}\n{}", 2, /expected the end/],
      ["json", "{\n<<<<<<< HEAD\n", 2, /merge conflict/],
      ["json", '{"a": "\x95\\\x83V"}', 1, /Shift-JIS/],
      ["toml", "a = 1\nb\u00a0= 2", 2, /no-break space/],
      ["toml", "a = 1\rb = 2\r", 1, /CR alone/],
      ["toml", "a = 1\na = 2", 2, /Invalid TOML/],
      ["toml", "\nv = 1.2.3", 2, /Invalid TOML/],
      ["toml", "a.".repeat(200) + "a = 1", 1, /nested/],
      ["toml", `[${"a.".repeat(200)}a]`, 1, /nested/],
      ["yaml", "a:\n\tb: 1", 2, /tabs/],
      ["yaml", "a: 1\nb: *c", 2, /no anchor/],
      ["yaml", "a: &a [*a]", 1, /its own anchor/],
      ["yaml", "<<: 1", 1, /takes a map/],
      ["yaml", aliases((alias) => Array(10).fill(alias).join()), 6, /stand for more than/],
      ["yaml", aliases((alias) => alias), 101, /nested/],
      ...[150, 10_000].flatMap((depth) => [
        ["json", nested(depth), 1, /nested/],
        ["yaml", nested(depth), 1, /nested/],
        ["toml", `a = ${nested(depth)}`, 1, /nested/],
      ]),
    ]
  ) {
    await assert.rejects(read(format, text), ({ exit, about }) => {
      assert.deepEqual([exit, about?.code, about?.place], [2, "bad-syntax", { path: "/f", line }], text);
      assert.match(`${about.problem} ${about.next}`, cause);
      return Boolean(about.next);
    });
  }
});

Deno.test("printYaml quotes what a YAML 1.1 reader would not take as text", () => {
  assert.equal(printYaml({ a: ["1.10", "no", "1.2.3"] }), 'a:\n  - "1.10"\n  - "no"\n  - 1.2.3\n');
});

Deno.test("printed JSON and YAML read back as the same data", async () => {
  await fc.assert(
    fc.asyncProperty(fc.jsonValue({ maxDepth: 3 }), async (value) => {
      const data = JSON.parse(JSON.stringify(value));
      assert.deepEqual(await read("json", JSON.stringify(data, null, 1)), data);
      assert.deepEqual(await read("yaml", printYaml(data)), data);
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("any text either parses or is bad-syntax", async () => {
  const pieces = [
    ..."[]{}:,=.\"'\n#-?|a1 \\\r",
    "&a ",
    "*a",
    "<<: ",
    "a = ",
    "a: ",
    "[a]\n",
    "[[a]]\n",
    "!!int ",
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom("yaml", "toml", "json"),
      texts,
      (format, text) => read(format, text).then(() => true, (error) => hasCode(error, "bad-syntax")),
    ),
    { seed: 1, numRuns: 3000 },
  );
});
