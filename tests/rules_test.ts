import assert from "node:assert/strict";
import * as fc from "fast-check";
import { runRules } from "../lib/rules/run.ts";
import { rules } from "../lib/rules/table.ts";
import { schemes } from "../lib/schemes/table.ts";
import { hasCode } from "../lib/support/errors.ts";

const manifest = (name, text) => ({ name, text, place: { path: `${name}.json`, line: 2 } });

function context(text, { scheme = "pep440", previous, others = [], mayBeBackport = false } = {}) {
  const declared = manifest("app", text);
  return {
    scheme: schemes.get(scheme),
    declared,
    manifests: [declared, ...others],
    previous: previous && { text: previous, source: `tag v${previous}` },
    bumpCommand: (argument) => `tagwright bump ${argument}`,
    mayBeBackport,
  };
}

const check = async (type, text, options = {}) =>
  (await runRules([{ type, config: options.config }], context(text, options)))[0];
const suggested = (result) => /^Run "tagwright bump (\S+)"/.exec(result.fix)?.[1];

// A rule, versions that pass, versions that fail.
const SHAPES = [
  ["regex_mmp", "1.2.3 01.0.25", "1.2 1.2.3.4 v1.2.3 1.2.3rc1 1.2.3+b5 1.2.3\n 1.2.٣"],
  ["regex_dev_mmp", "1.2.3.dev0 1.2.3-dev12 1.2.3dev4", "1.2.3.dev 1.2.3-dev.1 1.2.dev0 1.2.3"],
  ["regex_alpha_mmp", "1.2.3a1 1.2.3-a0", "1.2.3-alpha1 1.2.3b1"],
  ["regex_beta_mmp", "1.2.3b1 1.2.3.b20", "1.2.3-beta.1 1.2.3"],
  ["regex_rc_mmp", "1.2.3rc1 1.2.3-rc2", "1.2.3-rc.1 1.2.3RC1"],
  ["regex_mm", "1.2 2024.11", "1 1.2.0"],
  ["regex_dev_mm", "1.2.dev0 1.2dev3", "1.2.0.dev0 1.2"],
  ["regex_alpha_mm", "1.2a1", "1.2.0a1"],
  ["regex_beta_mm", "1.2-b3", "1.2b"],
  ["regex_rc_mm", "1.2.rc0", "1.2b1"],
  ["not_empty", "x", ""],
  ["valid_version", "1.2 v1.2.3rc1", "banana"],
];

Deno.test("each rule accepts its form only, and its fix passes", async () => {
  for (const [rule, good, bad] of SHAPES) {
    for (const text of good.split(" ")) {
      assert.equal((await check(rule, text)).passed, true, `${rule} ${text}`);
    }
    for (const text of bad.split(" ")) {
      const result = await check(rule, text);
      assert.deepEqual(
        [result.passed, result.place],
        [false, { path: "app.json", line: 2 }],
        `${rule} ${text}`,
      );
      assert.equal((await check(rule, suggested(result))).passed, true, `${rule} ${text}: ${result.fix}`);
    }
  }
});

// A rule, a scheme, the declared and the previous version, and the version that the fix names.
const FIXES = [
  ["regex_mmp", "pep440", "1.2.3rc1", undefined, "1.2.3"],
  ["regex_mmp", "semver", "1.5.0-rc.1", "2.0.0", "2.0.1"],
  ["regex_dev_mmp", "pep440", "1.2.3", undefined, "1.2.4.dev0"],
  ["regex_rc_mmp", "semver", "1.2.3-rc.4", undefined, "1.2.3-rc4"],
  ["valid_version", "semver", "v1.2.3", undefined, "1.2.3"],
  ["valid_version", "semver", "1.2rc1", undefined, "1.2.0-rc1"],
  ["not_empty", "semver", "", "1.4.0", "1.4.1"],
  ["any_increment", "semver", "1.9.1", "1.10.0", "1.10.1"],
  ["any_increment", "semver", "1.0.0-rc.9", "1.0.0-rc.9", "1.0.0-rc.10"],
  ["any_increment", "pep440", "1.0.0.dev0", "1.0.0", "1.0.1.dev0"],
  ["any_increment", "pep440", "2.0.0a9", "2.0.0b2", "2.0.1a9"],
  ["any_increment", "pep440", "1.2", "1.2.0", "1.3"],
  ["any_increment", "pep440", "banana", "1.2.0", "1.2.1"],
];

Deno.test("a fix names the nearest version that passes", async () => {
  for (const [rule, scheme, text, previous, expected] of FIXES) {
    assert.equal(suggested(await check(rule, text, { scheme, previous })), expected, `${rule} ${text}`);
  }
  assert.match((await check("regex_mm", "1.2.3", { scheme: "semver" })).fix, /project.scheme to pep440/);
});

Deno.test("any_increment gives both versions, and names tag_scope for a backport", async () => {
  const after = (text, mayBeBackport) => check("any_increment", text, { previous: "2.0.0", mayBeBackport });
  assert.equal(
    (await after("1.0.1")).message,
    "1.0.1 is lower than the previous version, 2.0.0 (tag v2.0.0)",
  );
  assert.match((await after("1.0.1", true)).fix, /tag_scope: merged/);
  assert.equal((await after("1.0.1", false)).fix, 'Run "tagwright bump 2.0.1"');
  assert.equal((await after("2.0.0", true)).fix, 'Run "tagwright bump 2.0.1"');
  assert.equal((await after("2.0.0.post1")).passed, true);
  assert.equal((await check("any_increment", "banana")).passed, true);
  assert.match((await check("any_increment", "1.0", { previous: "x" })).message, /previous version, "x"/);
});

Deno.test("custom_regex is anchored at the start only", async () => {
  const config = { pattern: "(?P<major>1)\\.\\d+", unknown: true };
  assert.equal((await check("custom_regex", "1.22.7rc1", { config })).passed, true);
  assert.equal((await check("custom_regex", "2.1.4", { config })).passed, false);
  assert.equal(suggested(await check("custom_regex", "0.9.0", { config })), "1.0.0");
});

Deno.test("manifests_comparison compares the named manifests, or all", async () => {
  const others = [manifest("js", "1.2"), manifest("py", "1.2.0")];
  const compare = (manifests) => check("manifests_comparison", "1.2", { others, config: { manifests } });
  assert.deepEqual(await compare(undefined), {
    rule: "manifests_comparison",
    passed: false,
    message: 'app has "1.2" on line 2, but py has "1.2.0" on line 2',
    place: { path: "py.json", line: 2 },
    fix: 'Run "tagwright bump 1.2"',
  });
  assert.equal((await compare(["js", "py"])).passed, false);
  assert.equal((await compare(["app", "js"])).passed, true);
  assert.equal((await compare([])).passed, true);
  assert.equal((await check("manifests_comparison", "1.2")).passed, true);
});

Deno.test("a bad rule or config is bad input", async () => {
  for (
    const [rule, config, code] of [
      ["regex_mpp", {}, "unknown-rule"],
      ["custom_regex", {}, "bad-rule-config"],
      ["custom_regex", { pattern: 1.2 }, "bad-rule-config"],
      ["custom_regex", { pattern: "(" }, "bad-pattern"],
      ["manifests_comparison", { manifests: ["app"] }, "bad-rule-config"],
      ["manifests_comparison", { manifests: ["app", "nope"] }, "bad-rule-config"],
      ["manifests_comparison", { manifests: "app" }, "bad-rule-config"],
    ]
  ) await assert.rejects(check(rule, "1.0", { config }), (error) => hasCode(error, code) && error.exit === 2);
});

Deno.test("every rule runs, and a repeated one once", async () => {
  const regex = (pattern) => ({ type: "custom_regex", config: { pattern } });
  const specs = [{ type: "regex_mm" }, regex("1"), { type: "regex_mm", config: {} }, regex("2"), regex("1")];
  const results = await runRules(specs, context("1.0.0"));
  assert.deepEqual(results.map(({ passed }) => passed), [false, true, false]);
});

Deno.test("whatever the version, a suggested bump passes its rule", async () => {
  const version = fc.tuple(
    fc.constantFrom("1", "1.2", "1.2.3", "v2.0.0", "1!0.9.9", "1.2.3.4"),
    fc.constantFrom("", "rc1", "-rc.1", ".dev0", "-SNAPSHOT", ".post1", "+b5", "a1.dev2"),
  ).map((parts) => parts.join(""));
  const others = ["custom_regex", "changelog_has_version", "commits_follow_convention"];
  const rule = fc.constantFrom(...rules.names().filter((name) => !others.includes(name)));
  const scheme = fc.constantFrom(...schemes.names());
  await fc.assert(
    fc.asyncProperty(
      rule,
      scheme,
      fc.oneof(version, fc.string()),
      version,
      async (rule, scheme, text, previous) => {
        const config = rule === "min_version" ? { min: schemes.get(scheme).example } : undefined;
        const fix = suggested(await check(rule, text, { scheme, previous, config }));
        if (!fix) return;
        assert.ok(schemes.get(scheme).parse(fix), fix);
        if (!schemes.get(scheme).parse(previous)) return;
        assert.equal((await check(rule, fix, { scheme, previous, config })).passed, true, fix);
      },
    ),
    { seed: 2, numRuns: 1000 },
  );
});
