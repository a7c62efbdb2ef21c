import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseIni } from "../lib/formats/ini.ts";
import { nodeAt, toValue } from "../lib/formats/node.ts";
import { UserError } from "../lib/support/errors.ts";

const parse = (text) => parseIni({ path: "/setup.cfg", text });

Deno.test("INI values may run over lines, be quoted or be JSON", () => {
  const text = '; a\n[s]\nA: 1.10\nb =\n  x\n  # no\n  y\nc = "q"\nd = [\n  "e:f"\n]\ng = [skip ci] h\ni =\n';
  assert.deepEqual(toValue(parse(text)), {
    s: { a: "1.10", b: "x\ny", c: "q", d: ["e:f"], g: "[skip ci] h", i: null },
  });
});

Deno.test("bad INI is refused with its line", () => {
  for (const text of ["\na = 1", "[s]\nword", "[s]\n[s]", "[s]\n= 1"]) {
    assert.throws(() => parse(text), ({ about }) => about.code === "bad-syntax" && about.place.line === 2);
  }
});

Deno.test("an INI value's span is its text, and no text makes the parser crash", async () => {
  const blank = fc.constantFrom("", " ", "\t ");
  const parts = [
    blank,
    fc.constantFrom("=", ":"),
    blank,
    fc.constantFrom("", '"'),
    fc.constantFrom("\n", "\r\n"),
  ];
  await fc.assert(
    fc.property(fc.stringMatching(/^\d[\w.+-]*$/), ...parts, (value, before, mark, after, quote, end) => {
      const text = `[s]${end}k${before}${mark}${after}${quote}${value}${quote}${after}${end}z=1`;
      const node = nodeAt(parse(text), ["s", "k"]);
      assert.equal(text.slice(node.start, node.end), value);
    }),
    { seed: 4 },
  );
  await fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."[]{}=:#\"' \n\ra1"), size: "medium" }), (text) => {
      try {
        assert.equal(parse(`[s]\n${text}`).kind, "map");
      } catch (error) {
        assert.ok(error instanceof UserError, error);
      }
    }),
    { seed: 4 },
  );
});
