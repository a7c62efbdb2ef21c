import assert from "node:assert/strict";
import * as fc from "fast-check";
import { parseHeader } from "../lib/commits/conventional.ts";
import { conventionOf, conventions } from "../lib/commits/conventions/table.ts";
import { withoutMergesAndReverts } from "../lib/commits/counted.ts";
import { compilePattern } from "../lib/support/pattern.ts";

const SEEDED = { seed: 4, numRuns: 3000 };
const named = (convention, settings) => conventionOf({ convention, trailer: "Changelog", ...settings });
const levelOf = (convention, message, majorVersionZero = false) =>
  convention.levelOf({ message }, { majorVersionZero });
const joined = (...parts) => fc.tuple(...parts).map((each) => each.join(""));
const some = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((each) => each.join(""));

const noise = some(
  "a",
  "é",
  " ",
  ":",
  "(",
  ")",
  "!",
  "\n",
  "\n\n",
  "\r",
  "\t",
  "\x1c",
  "\ufeff",
  "\u2028",
  "): ",
);
const headers = joined(
  fc.constantFrom("feat", "fix", "docs", "Fix", "faet", "deps", ""),
  fc.oneof(fc.constantFrom("", "(a)", "(a b)", "()", "(a(b))", "!(a)", "(a"), noise),
  fc.constantFrom(": ", ": ", "!: ", ":", " : ", " "),
  noise,
);

async function passesAsPattern(name, source, messages) {
  const pattern = compilePattern(source, { key: "pattern", anchor: "start" });
  const convention = named(name);
  const seen = new Set();
  await fc.assert(
    fc.property(messages, (message) => {
      seen.add(pattern.test(message));
      assert.equal(convention.check(message) === undefined, pattern.test(message));
    }),
    SEEDED,
  );
  assert.equal(seen.size, 2);
}

Deno.test("commitizen passes exactly what Commitizen's pattern does", async () => {
  const types = "build|bump|chore|ci|docs|feat|fix|perf|refactor|revert|style|test";
  await passesAsPattern(
    "commitizen",
    String.raw`(?s)(${types})(\(\S+\))?!?: ([^\n\r]+)((\n\n.*)|(\s*))?$`,
    headers,
  );
});

Deno.test("jira passes exactly what Commitizen's pattern does", async () => {
  const words = some("AB-1", "AB-12", "A-1", "ab-1", " ", " ", "#", " #", "x", "\n", "\r");
  await passesAsPattern("jira", String.raw`.*[A-Z]{2,}\-[0-9]+( #| .* #).+( #.+)*`, joined(words, words));
});

Deno.test("a fault points inside the message, and its correction passes", async () => {
  const endings = fc.constantFrom("", " AB-1 done", "\n\nminr", "\n\nChangelog: fixd", "\nChangelog: fixed");
  for (const name of conventions.names()) {
    const convention = named(name);
    await fc.assert(
      fc.property(joined(headers, endings).map((text) => text.trim()).filter(Boolean), (message) => {
        const fault = convention.check(message);
        if (!fault && name === "conventional") assert.ok(parseHeader(message));
        const { start = 0, end = 0, corrected } = fault ?? {};
        assert.ok(start <= end && end <= message.length);
        if (corrected) assert.equal(convention.check(corrected), undefined);
      }),
      { ...SEEDED, numRuns: 1000 },
    );
  }
});

Deno.test("each mistake is named, pointed at and put right", () => {
  const rows = [
    ["conventional", "faet: add", /Did you mean "feat"/, "faet", "feat: add"],
    ["conventional", "feat add export", /colon/, "", "feat: add export"],
    ["conventional", "Add export", /start with a type/, "Add", "feat: add export"],
    ["conventional", "tweak it", /start with a type/, "tweak", undefined],
    ["conventional", "fix():a\nb", /scope is empty/, "()", "fix: a\n\nb"],
    ["conventional", "fix(cli: a", /closing/, "(cli", "fix(cli): a"],
    ["conventional", "fix!(cli): a", /after the scope/, "!(cli)", "fix(cli)!: a"],
    ["conventional", "fix:", /description/, "", undefined],
    ["conventional", "fix: a\nb", /blank line/, "b", "fix: a\n\nb"],
    ["commitizen", "Fix: a", /lower case/, "Fix", "fix: a"],
    ["commitizen", "deps: a", /Use one of: build/, "deps", undefined],
    ["commitizen", "fix(a b): c", /space/, "(a b)", "fix(a-b): c"],
    ["jira", "AB-1 round totals", /command/, "round totals", "AB-1 #comment round totals"],
    ["labels", "Add\n\n[minr]", /label/, "[minr]", "Add\n\nminor"],
    ["trailers", "Add\n\nChangelog: aded", /"added"/, "aded", "Add\n\nChangelog: added"],
    ["trailers", "Add\n\nChangelog: added\n\nMore.", /last paragraph/, "added", undefined],
  ];
  for (const [name, message, problem, part, corrected] of rows) {
    const fault = named(name).check(message);
    assert.match(fault.problem, problem);
    assert.deepEqual([message.slice(fault.start, fault.end), fault.corrected], [part, corrected], message);
  }
});

Deno.test("each convention passes its own example, and conventional any type that is no misspelling", () => {
  for (const name of conventions.names()) assert.equal(named(name).check(named(name).example), undefined);
  for (const type of ["core", "text", "doc", "tests", "fixture", "peer", "flat", "store", "add"]) {
    assert.equal(named("conventional").check(`${type}: a`), undefined, type);
  }
  for (const type of ["feature", "Fixes", "hotfix", "fxi", "pref", "feeat"]) {
    assert.match(named("conventional").check(`${type}: a`).problem, /Did you mean/, type);
  }
  for (const message of ["deps: a", "FEAT(two words)!: a", "ui: a"]) {
    assert.equal(named("conventional").check(message), undefined);
  }
});

Deno.test("each convention's levels", () => {
  const rows = [
    ["conventional", "FEAT: a", "minor"],
    ["conventional", "refactor: a\n\nfeat: b", undefined],
    ["commitizen", "refactor: a", "patch"],
    ["commitizen", "squash\n\nfeature: b", "minor"],
    ["commitizen", "fixture: a\nFeat: b", undefined],
    ["commitizen", "docs(a): explain f(x)!: y", undefined],
    ["commitizen", "chöre(a(b))!: y", "major"],
    ["custom", "a\n\nBREAKING-CHANGE: b", "major"],
    ["labels", "major\n\n Minor \npatch", "minor"],
    ["trailers", "a\n\nRefs: 1\nchangelog: Fixed", "patch"],
    ["trailers", "a\n\nChangelog: removed\n\nChangelog: other", undefined],
  ];
  for (const [name, message, level] of rows) assert.equal(levelOf(named(name), message), level, message);
});

Deno.test("bump_map is tried in order, and has its own form under major_version_zero", () => {
  const settings = { bump_pattern: "(?i)^(?P<type>\\w+)", bump_map: { "^news": "none", "^new": "major" } };
  const custom = named("custom", settings);
  assert.deepEqual(["news", "a\nnew"].map((message) => levelOf(custom, message)), [undefined, "major"]);
  assert.equal(levelOf(custom, "new", true), "minor");
  const own = named("jira", { ...settings, bump_map_major_version_zero: { new: "patch" } });
  assert.equal(levelOf(own, "new", true), "patch");
});

Deno.test("messages that make the published patterns backtrack get an answer", () => {
  const long = (piece) => piece.repeat(100_000);
  const messages = [
    `${long("AB-1 ")}x`,
    long("A"),
    `fix(${long("):")}`,
    `fix: ${long(" ")}a\rb`,
    `a${long("\n ")}b`,
  ];
  for (const name of ["commitizen", "jira", "labels", "trailers"]) {
    for (const message of messages) assert.ok(named(name).check(message));
  }
  for (const message of [`a(${long(")")}`, long("a"), `a:${long(" ")}`]) {
    for (const name of ["conventional", "commitizen"]) assert.equal(levelOf(named(name), message), undefined);
  }
});

Deno.test("of a chain of reverts, the first commit counts when their number is even", () => {
  const id = (n) => String(n).repeat(40);
  for (let reverts = 0; reverts < 6; reverts++) {
    const chain = Array.from({ length: reverts + 1 }, (_, n) => ({
      id: id(n),
      parents: n ? [id(n - 1)] : [],
      message: n
        ? `revert: a\n\n${n % 3 ? `This reverts commit ${id(n - 1)}.` : `Refs: ${id(n - 1).slice(0, 7)}`}`
        : "feat: a",
    }));
    assert.deepEqual(withoutMergesAndReverts(chain.toReversed()), reverts % 2 ? [] : [chain[0]]);
  }
});
