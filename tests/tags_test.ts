import assert from "node:assert/strict";
import * as fc from "fast-check";
import { carryEdit } from "../lib/plan/diff.ts";
import { pep440 } from "../lib/schemes/pep440.ts";
import { semver } from "../lib/schemes/semver.ts";
import { literal } from "../lib/support/placeholders.ts";
import { aliasNamed, aliasTag } from "../lib/tags/aliases.ts";
import { tagFormat } from "../lib/tags/format.ts";
import { decideMoves } from "../lib/tags/moves.ts";
import { formatForNew, tagOfVersion, versionTags } from "../lib/tags/versions.ts";

const SEEDED = { seed: 1, numRuns: 300 };
const numbers = fc.tuple(fc.nat(120), fc.nat(120), fc.nat(120)).map((parts) => parts.join("."));
const versions = (...suffixes) =>
  fc.tuple(numbers, fc.constantFrom("", ...suffixes)).map((parts) => parts.join(""));
const V = tagFormat("v${version}");

/** Each tag is `NAME`, on a commit of its own, or `NAME=COMMIT`. */
function refs(text) {
  return text.split(" ").map((tag) => tag.split("=")).map(([name, commit = name]) => ({
    name,
    commit,
    object: `object of ${name}`,
  }));
}

function tagging({ scheme = semver, formats = [V], aliases = [], followsHighest = false } = {}) {
  return { scheme, formats, aliases: aliases.map((name) => aliasNamed(name)), followsHighest };
}

const names = (text, options) => versionTags(refs(text), tagging(options)).map(({ name }) => name).join(" ");

Deno.test("a format reads back its own tags, whatever text surrounds the version", async () => {
  const property = fc.property(
    fc.string(),
    fc.string(),
    versions("-rc.1", "+build.5"),
    (start, end, text) => {
      const format = tagFormat(`${literal(start)}\${version}${literal(end)}`);
      assert.equal(format.tagOf(semver.parse(text)), start + text + end);
      assert.equal(format.read(start + text + end, semver).text, text);
      assert.equal(format.prefixed("1.2"), `${start}1.2${end}`);
    },
  );
  await fc.assert(property, SEEDED);
});

Deno.test("a format made of parts reads back the same version", async () => {
  const format = tagFormat("r$major-$minor-$patch$prerelease$devrelease");
  const cases = [[semver, versions("-rc.1", "-alpha.12", "-beta")], [
    pep440,
    versions("rc1", "a0", ".dev3", "b2.dev1"),
  ]];
  for (const [scheme, texts] of cases) {
    const property = fc.property(texts, (text) => {
      assert.equal(format.read(format.tagOf(scheme.parse(text)), scheme)?.text, text);
    });
    await fc.assert(property, SEEDED);
  }
});

Deno.test("a format's text and a package's name are not patterns", () => {
  const format = tagFormat("${name}@${version}", { name: "a.b" });
  assert.equal(format.read("a.b@1.0.0", semver).text, "1.0.0");
  for (const tag of ["aXb@1.0.0", "xa.b@1.0.0", "a.b@1.0.0\n", "a.b@"]) {
    assert.equal(format.read(tag, semver), undefined, tag);
  }
});

Deno.test("a bad format says what is wrong with it", () => {
  assert.throws(() => tagFormat("release"), /does not hold the version/);
  assert.throws(() => tagFormat("v${verison}"), ({ about }) => about.next === 'Did you mean "version"?');
  assert.throws(() => tagFormat("${name}@${version}"), ({ about }) => about.next === "Set project.name");
});

Deno.test("aliases are spelled with the prefix, except plain words", () => {
  const spell = (name) => aliasTag(aliasNamed(name), semver.parse("1.2.3"), V);
  assert.deepEqual(["major", "major.minor", "string:edge", "string:prefixed:edge"].map(spell), [
    "v1",
    "v1.2",
    "edge",
    "vedge",
  ]);
});

Deno.test("version tags come highest first, without aliases and strangers", () => {
  assert.equal(names("v1.9.0 latest v1.10.0-rc.1 v1 v1.10.0 2.0.0 v7.x"), "v1.10.0 v1.10.0-rc.1 v1.9.0");
  assert.equal(
    names("v2 v2.0 v2.0.0rc1", { scheme: pep440, aliases: ["major", "major.minor"] }),
    "v2.0.0rc1",
  );
  assert.equal(names("v1.2=a v1.2.3=a v1.3", { scheme: pep440 }), "v1.3 v1.2.3");
});

Deno.test("with no format configured, a new tag is spelled like the highest", () => {
  const both = tagging({ formats: [V, tagFormat("${version}")], followsHighest: true });
  const template = (text) => formatForNew(both, versionTags(refs(text), both)).template;
  assert.deepEqual(["v1.0.0 2.0.0", "1.0.0 v2.0.0", "latest"].map(template), [
    "${version}",
    "v${version}",
    "v${version}",
  ]);
});

Deno.test("build metadata tells one version's tag from another's", () => {
  const tags = versionTags(refs("v1.0.0+a v1.0.0+b"), tagging());
  const found = (text) => tagOfVersion(semver.parse(text), tags, semver)?.name;
  assert.deepEqual(["1.0.0+b", "1.0.0+c", "1.0.0"].map(found), ["v1.0.0+b", undefined, undefined]);
});

Deno.test("an alias moves forward, stays when ahead, and goes back only by force", () => {
  const carried = new Map([["old", semver.parse("1.9.0")], ["new", semver.parse("1.11.0")]]);
  const facts = { scheme: semver, refs: refs("behind=old ahead=new there=here unknown=other"), carried };
  const decide = (force) =>
    decideMoves(["behind", "ahead", "there", "unknown", "absent", "behind"], {
      version: semver.parse("1.10.0"),
      commit: "here",
      force,
    }, facts);
  assert.deepEqual(decide(false).map(({ action }) => action), ["move", "keep", "done", "move", "move"]);
  assert.deepEqual(decide(true)[1], {
    name: "ahead",
    action: "move",
    from: "1.11.0",
    lease: "object of ahead",
  });
  assert.equal(decide(false)[4].lease, "");
});

const bytes = (text) => new TextEncoder().encode(text);

Deno.test("carryEdit with one side unchanged gives the other, for any bytes", async () => {
  const file = fc.array(fc.oneof(fc.constantFrom(10, 13, 32, 49), fc.nat(255)), { maxLength: 60 }).map((
    list,
  ) => Uint8Array.from(list));
  const property = fc.property(file, file, (one, other) => {
    assert.deepEqual(carryEdit(one, other, one), other);
    assert.deepEqual(carryEdit(one, one, other), other);
    assert.deepEqual(carryEdit(one, other, other), other);
  });
  await fc.assert(property, SEEDED);
});

Deno.test("carryEdit changes only the version among other edits, on many lines or one", async () => {
  const entries = fc.array(fc.constantFrom("a", "b", "é", "1.0.0"), { maxLength: 4 });
  const property = fc.property(
    entries,
    entries,
    entries,
    entries,
    fc.constantFrom("\n", "\r\n", ","),
    (a, b, c, d, end) => {
      const file = (above, version, below) =>
        bytes(
          [
            ...above.map((value, at) => `up${at}=${value}`),
            `version: "${version}"`,
            ...below.map((value, at) => `down${at}=${value}`),
          ].join(end),
        );
      assert.deepEqual(
        carryEdit(file(a, "1.0.0", b), file(a, "1.1.0", b), file(c, "1.0.0", d)),
        file(c, "1.1.0", d),
      );
    },
  );
  await fc.assert(property, SEEDED);
});

Deno.test("carryEdit gives up on an overlap, unless told to overrule one word", () => {
  const carry = (onto, options) =>
    carryEdit(bytes("a v=1.0.0 b"), bytes("a v=1.1.0 b"), bytes(onto), options);
  assert.equal(carry("x v=0.9.0 b"), undefined);
  assert.deepEqual(carry("x v=0.9.0 b", { overrule: true }), bytes("x v=1.1.0 b"));
  assert.equal(carry("a b", { overrule: true }), undefined);
});
