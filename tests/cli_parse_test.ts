import assert from "node:assert/strict";
import * as fc from "fast-check";
import { callOf } from "../lib/cli/call.ts";
import { commandHelp } from "../lib/cli/help.ts";
import { silencedBy } from "../lib/cli/no_raise.ts";
import { readRequest } from "../lib/cli/request.ts";
import { UserError } from "../lib/support/errors.ts";

const command = {
  usage: "[A] [B]",
  count: [0, 2],
  examples: [["demo", "Run it"]],
  flags: {
    Flags: {
      "stage": { help: "word ".repeat(50), also: ["-s"], value: "NAME" },
      "no-write": { help: "", also: ["-n"] },
      "yes": { help: "", also: ["-y"] },
      "changelog": { help: "", also: ["-ch"] },
      "prerelease": { help: "", also: ["-pr"], value: "KIND", choices: ["alpha", "rc"] },
      "rule": { help: "", value: "RULE", takes: "each" },
      "prefixes": { help: "", value: "P", takes: "many" },
      "major": { help: "", value: "N", takes: "optional" },
      "version": { help: "", value: "V" },
      "old": { help: "", hidden: true },
    },
  },
};
const row = (command, also) => ({ summary: "A demo", also, load: () => Promise.resolve({ command }) });
const COMMANDS = {
  demo: row(command, ["d"]),
  pass: row({ count: [1, 1], passesOn: true, flags: { Flags: { check: { also: ["-c"] } } } }),
};
const read = (line) => readRequest(typeof line === "string" ? line.split(" ") : line, COMMANDS);
const RUNS = { seed: 1, numRuns: 500 };

Deno.test("flags are read in every form, before and after the command", async () => {
  for (
    const [line, values, args = [], rest = []] of [
      ["demo --stage a", { stage: ["a"] }],
      ["d --stage=-a=b", { stage: ["-a=b"] }],
      ["demo --stage= x", { stage: [""] }, ["x"]],
      ["demo -s a -s=b", { stage: ["b"] }],
      ["demo -s - -", { stage: ["-"] }, ["-"]],
      ["demo -nysprod", { "no-write": [], yes: [], stage: ["prod"] }],
      ["demo -ys prod", { yes: [], stage: ["prod"] }],
      ["demo -ch -pr RC", { changelog: [], prerelease: ["rc"] }],
      ["-nr 3 --debug demo -nr=21", { "no-raise": ["3", "21"], verbose: [] }],
      ["demo --rule a x --rule b", { rule: ["a", "b"] }, ["x"]],
      ["demo --prefixes a b -y", { prefixes: ["a", "b"], yes: [] }],
      ["demo --prefixes --major", { prefixes: [], major: [] }],
      ["demo --major 2 --version 1.0", { major: ["2"], version: ["1.0"] }],
      ["demo a -- --help", {}, ["a", "--help"]],
      ["-c x pass -c a -- -s", { config: ["x"], check: [] }, ["a"], ["-s"]],
    ]
  ) {
    const got = await read(line);
    assert.deepEqual([Object.fromEntries(got.values), got.args, got.rest], [values, args, rest], line);
  }
});

Deno.test("bad usage is exit 2 with a next step", async () => {
  for (
    const [line, code, next] of [
      ["dmeo", "unknown-command", '"demo"'],
      ["constructor", "unknown-command", "--help"],
      ["help dmeo", "unknown-command", '"demo"'],
      ["demo --stgae a", "unknown-flag", '"--stage"'],
      ["demo -config a", "unknown-flag", '"--config"'],
      ["demo -yx", "unknown-flag", "demo --help"],
      ["--stage a demo", "unknown-flag", "after its name"],
      ["demo -s -y", "missing-value", "--stage=NAME"],
      ["demo --yes=no", "unexpected-value", "alone"],
      ["demo -pr alpah", "bad-value", '"alpha"'],
      ["demo a b c", "unexpected-argument", "demo --help"],
      ["pass", "missing-argument", "pass --help"],
      ["--version demo", "conflicting-flags", "show-version"],
    ]
  ) {
    const { exit, about } = await read(line).catch((error) => error);
    assert.deepEqual([exit, about?.code], [2, code], line);
    assert.ok(about.next.includes(next), `${line}: ${about.next}`);
  }
});

Deno.test("help wins over a mistake, wraps, and leaves hidden flags out", async () => {
  for (const line of ["demo --wrong -h", "--help demo", "help d"]) {
    const { kind, found } = await read(line);
    assert.deepEqual([kind, found.name], ["help", "demo"]);
  }
  const help = commandHelp((await read("help demo")).found);
  assert.deepEqual(help.filter((line) => line.length > 100 || line.includes("--old")), []);
  assert.equal(help.join("\n").match(/word/g).length, 50);
});

Deno.test("a call checks whole numbers and flags that exclude each other", async () => {
  const call = callOf(await read("demo --major 07 -s 1e3 -y"), "/");
  assert.deepEqual([call.integer("major"), call.integer("version")], [7, undefined]);
  assert.throws(() => call.integer("stage"), /--stage cannot be "1e3"/);
  call.atMostOne("yes", "changelog");
  assert.throws(() => call.atMostOne("yes", "stage"), /--yes and --stage/);
});

Deno.test("--no-raise takes numbers and names, and a name never stands for another of our codes", () => {
  assert.deepEqual(silencedBy(["1, no_increment", "NO_COMMITS_FOUND,NO_VERSION_SPECIFIED"]), [
    1,
    21,
    3,
    "no-version",
  ]);
  assert.throws(() => silencedBy(["NO_INCREMNT"]), ({ about }) => about.next.includes("NO_INCREMENT"));
});

Deno.test("any value and any argument reach the command unchanged", async () => {
  const text = fc.string({ unit: "binary" });
  const property = fc.asyncProperty(fc.array(text), fc.array(text, { maxLength: 2 }), async (rules, args) => {
    const call = callOf(await read(["demo", ...rules.map((rule) => `--rule=${rule}`), "--", ...args]), "/");
    assert.deepEqual([call.list("rule") ?? [], call.args], [[...rules], [...args]]);
  });
  await fc.assert(property, RUNS);
});

Deno.test("any command line is a request or a usage error", async () => {
  const piece = fc.constantFrom(..."- -- = s n y h ch pr rule prefixes major help __proto__ é".split(" "));
  const word = fc.oneof(fc.constant("demo"), fc.array(piece, { maxLength: 4 }).map((each) => each.join("")));
  const property = fc.asyncProperty(fc.array(word), async (words) => {
    for (const line of [words, ["demo", ...words]]) {
      await read(line).catch((error) => assert.ok(error instanceof UserError && error.exit === 2, error));
    }
  });
  await fc.assert(property, RUNS);
});
