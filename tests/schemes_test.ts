import assert from "node:assert/strict";
import * as oracle from "@renovatebot/pep440";
import * as fc from "fast-check";
import { highest, parseVersion } from "../lib/schemes/parse.ts";
import { schemes } from "../lib/schemes/table.ts";

const semver = schemes.get("semver");
const pep440 = schemes.get("pep440");
const SEEDED = { seed: 440, numRuns: 300 };
const words = (text) => text.trim().split(/\s+/);
const order = (scheme, a, b) =>
  Math.sign(scheme.compare(parseVersion(scheme, a), parseVersion(scheme, b))) || 0;
const oneOf = (...parts) =>
  fc.tuple(...parts.map((part) => fc.constantFrom(...part))).map((all) => all.join(""));

const TEXTS = {
  pep440: oneOf(
    ["", "", "v", "0!", "1!"],
    ["1", "1.0", "1.0.0", "1.00", "1.0.0.1"],
    ["", "", "a", "a1", "-ALPHA.1", "b2", "_beta10", "c1", "rc1", ".pre-1", "preview2"],
    ["", "", "-1", ".post", "post2", "_rev.1", "r10"],
    ["", "", "dev", ".dev1", "-DEV_10"],
    ["", "", "+abc", "+1", "+ABC-2", "+abc.10"],
  ),
};

Deno.test("versions are ordered as their specifications say", () => {
  const ladders = {
    semver: `0.9.0 1.0.0-2 1.0.0-10 1.0.0-9007199254740992 1.0.0-9007199254740993 1.0.0-RC 1.0.0-a 1.0.0-a.1
      1.0.0-a.b 1.0.0-rc.2 1.0.0-rc.11 1.0.0 1.9.0 1.10.0 9007199254740992.0.0 9007199254740993.0.0`,
    pep440: `1.dev0 1a1.dev1 1a1 1a1.post0.dev0 1a1.post0 1a10 1b0 1rc1 1 1+a 1+a.1 1+b 1+2 1+10 1.post0.dev1
      1.post0 1.post2 1.0.0.1 1.9 1.10 9007199254740992 9007199254740993 1!0.1`,
  };
  for (const [name, ladder] of Object.entries(ladders)) {
    const texts = words(ladder);
    texts.forEach((a, i) =>
      texts.forEach((b, j) => assert.equal(order(schemes.get(name), a, b), Math.sign(i - j), `${a} and ${b}`))
    );
  }
  assert.equal(order(semver, "1.0.0+a", "1.0.0+b"), 0);
  assert.equal(order(pep440, "v1.0-beta.1", "0000000000000000001.0.0b1"), 0);
});

Deno.test("a text outside the scheme is no version", () => {
  const refused = {
    semver:
      "v1.2.3 1.2 1.2.3.4 01.2.3 1.2.3- 1.2.3-01 1.2.3-a..b 1.2.3-a. 1.2.3+ 1.2.3+.a 1.2.3rc1 1.2.٣ 1.2.3-a_b",
    pep440: "v vv1 1. .1 1..2 1! 1.0-SNAPSHOT 1.0+ 1.0+a..b 1.0+a- 1.0dev1a1 1.0- 1.٣ 1.0+\u212a",
  };
  for (const [name, texts] of Object.entries(refused)) {
    for (const text of ["", ...words(texts)]) assert.equal(schemes.get(name).parse(text), undefined, text);
  }
  assert.equal(semver.parse("1.2.3\n"), undefined);
});

Deno.test("next raises a level, and finishes a pre-release", () => {
  // The version, then the result of no level, patch, minor and major.
  for (
    const line of [
      "semver 1.2.3+b5 1.2.3+b5 1.2.4 1.3.0 2.0.0",
      "semver 1.2.3-rc.1 1.2.3 1.2.3 1.3.0 2.0.0",
      "semver 1.2.0-rc.1 1.2.0 1.2.0 1.2.0 2.0.0",
      "semver 1.0.0-0 1.0.0 1.0.0 1.0.0 1.0.0",
      "semver 0.9.99999999999999999 0.9.99999999999999999 0.9.100000000000000000 0.10.0 1.0.0",
      "pep440 v1 1 1.0.1 1.1.0 2.0.0",
      "pep440 2!1.2rc1 2!1.2.0 2!1.2.0 2!1.2.0 2!2.0.0",
      "pep440 1.2.3.dev0+x 1.2.3 1.2.3 1.3.0 2.0.0",
      "pep440 1.2.3.post1.dev0 1.2.3.post1 1.2.4 1.3.0 2.0.0",
      "pep440 1.2.3.4a1 1.2.3.4 1.2.4 1.3.0 2.0.0",
    ]
  ) {
    const [name, text, ...expected] = words(line);
    const scheme = schemes.get(name);
    const next = (level) => scheme.next(parseVersion(scheme, text), { level });
    assert.deepEqual([undefined, "patch", "minor", "major"].map(next), expected, line);
  }
  assert.throws(() => semver.next(semver.parse("1.0.0"), { level: "huge" }), /Unknown level "huge"/);
});

Deno.test("parseVersion names the value, the place and a scheme that reads it", () => {
  const place = { path: "package.json", line: 3 };
  assert.throws(() => parseVersion(semver, "1.2rc1", place), {
    exit: 2,
    about: {
      code: "bad-version",
      problem: '"1.2rc1" is not a semver version',
      place,
      next: "Write a version such as 1.2.3, or set project.scheme to pep440, which can read it",
    },
  });
});

Deno.test("highest compares by number", () => {
  assert.equal(highest(semver, words("1.9.0 1.10.0 1.10.0-rc.1").map(semver.parse)).text, "1.10.0");
  assert.equal(highest(semver, []), undefined);
});

Deno.test("pep440 agrees with another implementation", async () => {
  await fc.assert(
    fc.property(TEXTS.pep440, TEXTS.pep440, (a, b) => {
      assert.equal(order(pep440, a, b), Math.sign(oracle.compare(a, b)) || 0);
      // The oracle joins the parts of a local label with commas.
      assert.equal(pep440.print(pep440.parse(a)), oracle.clean(a).replaceAll(",", "."));
    }),
    { ...SEEDED, numRuns: 2000 },
  );
});
