import assert from "node:assert/strict";
import * as fc from "fast-check";
import { namedEntry } from "../lib/releaser/entry.ts";
import { releaseJson, releaseScript } from "../lib/releaser/output.ts";
import { expandVariables } from "../lib/releaser/variables.ts";
import { UserError } from "../lib/support/errors.ts";
import { setLogLevel } from "../lib/support/report.ts";
import { start } from "./support/process.ts";

setLogLevel("ERROR");

const SEEDED = { seed: 6, numRuns: 150 };
const PIECES = [
  ..."'\"\\`$ \t\n\r*?~#;&|<>(){}!-=é😀",
  "$A",
  "$(echo x)",
  "`echo x`",
  "${A:-b}",
  "${1}",
  "'\\''",
];
/** Text in which no piece, and no pair of pieces, is `${NAME}`. */
const inert = fc.string({ unit: fc.constantFrom(...PIECES) });
const anything = fc.string({ unit: fc.constantFrom(...PIECES, "${A}", "$$CHANGELOG") });
const parts = fc.array(inert, { minLength: 1, maxLength: 3 });

/** The arguments that release-cli gets from a real shell. */
async function argumentsOf(script, A) {
  const stdin = script.replace("release-cli", "printf '%s\\0'");
  const run = await start("/bin/sh", [], { env: { A }, stdin }).done;
  assert.deepEqual([run.code, run.stderr], [0, ""]);
  return run.stdout.split("\0").slice(0, -1);
}

Deno.test("in the script ${NAME} is its value, and all other text stays text", async () => {
  await fc.assert(
    fc.asyncProperty(parts, anything, inert, anything, async (name, notes, text, value) => {
      const link = { name: text, url: "https://example.com" };
      const entry = { name: name.join("${A}"), assets: { links: [link] }, milestones: [text] };
      assert.deepEqual(await argumentsOf(releaseScript(entry, { description: notes }), value), [
        ...["create", "--name", name.join(value), "--description", notes],
        ...["--assets-link", JSON.stringify(link), "--milestone", text],
      ]);
    }),
    SEEDED,
  );
});

Deno.test("a NUL, which a shell would drop, is refused", () => {
  assert.throws(() => releaseScript({ name: "a\0b" }, {}), /name holds a NUL/);
});

Deno.test("in the JSON a variable's value is put in once, as it is", () => {
  fc.assert(
    fc.property(anything.filter(Boolean), (value) => {
      const entry = { name: "<$A|${A}>", assets: { links: [{ name: "$A", url: "u" }] } };
      const data = JSON.parse(releaseJson(expandVariables({ entry }, () => value)));
      assert.equal(data.name, `<${value}|${value}>`);
      assert.deepEqual(data["assets-link"].map((link) => JSON.parse(link)), [{ name: value, url: "u" }]);
    }),
    SEEDED,
  );
});

Deno.test("any JSON in any key gives a release or an error for the user", async () => {
  const places = [
    (value) => value,
    (value) => ({ releases: value }),
    (value) => ({ releases: { 1: value } }),
    (value) => ({ defaults: { name: value } }),
    (value) => ({ defaults: { milestones: value } }),
    (value) => ({ defaults: { assets: { links: [value] } } }),
  ];
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...places), fc.jsonValue({ maxDepth: 1 }), async (place, value) => {
      const file = { path: "a.json", text: JSON.stringify(place(value)) };
      const result = await namedEntry(file, "1").then(
        ({ entry }) => releaseScript(entry, {}),
        (error) => error,
      );
      assert.ok(result instanceof UserError || result.startsWith("#!/bin/sh\n"));
    }),
    SEEDED,
  );
});
