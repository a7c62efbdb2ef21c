import assert from "node:assert/strict";
import { mutations, repeats, stretched } from "../scripts/fuzz/inputs.ts";
import { TARGETS } from "../scripts/fuzz/table.ts";
import { accepts } from "../scripts/fuzz/target.ts";

Deno.test("every parser takes its samples, and answers their mutations with a result or a clear error", async () => {
  for (const [name, target] of Object.entries(TARGETS)) {
    for (const sample of target.samples) assert.ok(await accepts(target, sample), `${name}: ${sample}`);
    const long = [...repeats(target, 1, 5)].map((repeat) => stretched(repeat, 500));
    for (const input of [...mutations(target, 1, 60), ...long]) {
      await assert.doesNotReject(accepts(target, input), `${name}: ${JSON.stringify(input)}`);
    }
  }
});

// Before their fixes these crashed, or took quadratic time or worse.
const LONG = 300_000;
const FOUND = [
  ["range/poetry", ">9999999999999999999999999=1,<2"],
  ["range/pep440", `>=1,<${"2".repeat(30)}`],
  ["range/npm", `>=1.2${" ".repeat(LONG)}<2.0.0-0`],
  ["range/cargo", `=${" ".repeat(LONG)}?1.0.0`],
  ["range/pep440", `~=${"\n".repeat(LONG)}1.4`],
  ["range/poetry", `^1${"!=".repeat(LONG)}?.0 || ~0.9`],
  ["notes/tagwright/markdown", `fix: ${"`a` * ".repeat(LONG / 10)}`],
  [
    "file/ini",
    `[metadata]\nversion = 1\n${Array.from({ length: LONG / 30 }, (_, at) => `k${at} = []\n`).join("")}`,
  ],
  ["glob", "[".repeat(LONG)],
  ["changelog/tagwright/markdown", `# Log\n\n## 1.0${"`".repeat(LONG)}.0\n\n### ${"1".repeat(LONG)}\n`],
];

Deno.test("what the fuzzer found stays mended", async () => {
  for (const [name, input] of FOUND) assert.ok(await accepts(TARGETS[name], input), name);
});

Deno.test("endless brackets are refused for their depth, but not inside a string or a comment", async () => {
  const open = "[".repeat(LONG);
  await assert.rejects(TARGETS["file/toml"].run(`a = ${open}`), /nested more than 100/);
  await assert.rejects(TARGETS["file/yaml"].run(`a: ${open}`), /nested more than 100/);
  const some = "[{".repeat(200);
  const strings = [`"\\"${some}"`, `'${some}'`, `"""\n${some}""""`, `'''\n'${some}'''`, `1 # ${some}`];
  const pairs = strings.map((value, at) => `k${at} = ${value}\n`).join("");
  assert.ok(await accepts(TARGETS["file/toml"], `[project]\nversion = "1.0.0"\n${pairs}`));
});
