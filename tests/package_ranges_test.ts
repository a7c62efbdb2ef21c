import assert from "node:assert/strict";
import * as fc from "fast-check";
import { fitsCargo } from "../lib/manifests/cargo_requirement.ts";
import { detectManifests } from "../lib/manifests/detect.ts";
import { writeVersion } from "../lib/manifests/versions.ts";
import { followVersions, readDependencies } from "../lib/packages/dependencies.ts";
import { movedCargo } from "../lib/packages/ranges/cargo.ts";
import { fitsNpm, movedNpm } from "../lib/packages/ranges/npm_range.ts";
import { fitsPep440, fitsPoetry, movedPython } from "../lib/packages/ranges/python_range.ts";
import { draftsOf, mapFiles } from "./support/drafts.ts";

/** In the files, `«old→new»` marks all that may change when `a` goes to the version. Gives who leaves a range. */
async function follows(marked, version = "2.0.0", dress = (text) => text) {
  const side = (group) => mapFiles(marked, (text) => dress(text.replace(/«(.*?)→(.*?)»/g, group)));
  const [before, after] = [side("$1"), side("$2")];
  const drafts = draftsOf(before);
  const members = [];
  for (const name of ["a", "b"]) {
    members.push({ name, root: `/p/${name}`, manifests: await detectManifests(`/p/${name}`, drafts) });
  }
  const dependencies = await readDependencies(members, "/p", drafts);
  for (const spec of members[0].manifests) await writeVersion(spec, version, drafts);
  await followVersions(members, "/p", new Map([["a", version]]), drafts);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const edited = drafts.edits().map(({ path, after }) => [path.slice(3), decoder.decode(after)]);
  assert.deepEqual({ ...before, ...Object.fromEntries(edited) }, after);
  return [...new Set(dependencies.filter(({ fits }) => !fits(version)).map(({ dependent }) => dependent))];
}

const V = "«1.0.0→2.0.0»";
const json = (value) => JSON.stringify(value, null, "\t");
const USES = {
  dependencies: { "@x/core": `^${V}`, "@x/core-extras": "^1.0.0", old: "npm:@x/core@^0.5.0" },
  devDependencies: { "@x/core": `workspace:~${V}`, alias: `npm:@x/core@${V}`, any: "workspace:@x/core@*" },
  peerDependencies: { "@x/core": "^0.9.0 || ^1.0.0«→ || ^2.0.0»" },
  optionalDependencies: { "@x/core": `>=${V} <«2→3».0.0` },
};
const WORKSPACES = {
  npm: {
    "package.json": json({ devDependencies: { "@x/core": "«1→2».x" } }),
    "a/package.json": json({ name: "@x/core", version: V }),
    "b/package.json": json({ name: "cli", version: "1.0.0", ...USES }),
    "package-lock.json": json({
      packages: {
        "": { devDependencies: { "@x/core": "«1→2».x" } },
        a: { version: V },
        b: { version: "1.0.0", ...USES },
        "node_modules/other": { version: "1.0.0", dependencies: { "@x/core": "^1.0.0" } },
      },
    }),
    "pnpm-lock.yaml": `lockfileVersion: '9.0'\n\nimporters:\n\n  a: {}\n\n  b:\n    dependencies:\n` +
      `      '@x/core':\n        specifier: ^${V}\n        version: link:../a\n` +
      `      '@x/core-extras':\n        specifier: ^1.0.0\n\npackages:\n  other@1.0.0: {}\n`,
    "yarn.lock": `"@x/core@npm:^${V}, @x/core@workspace:a":\n  resolution: "@x/core@workspace:a"\n\n` +
      `"cli@workspace:b":\n  resolution: "cli@workspace:b"\n  dependencies:\n    "@x/core": "npm:^${V}"\n\n` +
      `"other@npm:1.0.0":\n  peerDependencies:\n    "@x/core": ^1.0.0\n`,
  },
  Deno: {
    "a/deno.json": json({ name: "@x/core", version: V }),
    "b/deno.jsonc": `// ^1.0.0\n${
      json({ imports: { core: `jsr:@x/core@^${V}`, "c/": `jsr:/@x/core@^${V}/` } })
    }`,
    "deno.lock": json({
      workspace: { members: { b: { dependencies: ["jsr:@x/core@«1→2»", "jsr:@x/y@1"] } } },
    }),
  },
  Cargo: {
    "Cargo.toml": `[workspace]\nmembers = ["a", "b"]\n[workspace.dependencies]\n` +
      `renamed = { package = "core", path = "a", version = ">=«1→2».0, <«2→3»" }\n`,
    "a/Cargo.toml": `[package]\nname = "core"\nversion = "${V}"\n`,
    "b/Cargo.toml": `[package]\nname = "cli"\nversion = "1.0.0"\n[dependencies]\nrenamed.workspace = true\n` +
      `core = "1.0.0"\n[target.'cfg(unix)'.dev-dependencies]\nwide = { path = "../a", version = ">=1" }\n`,
    "Cargo.lock":
      `[[package]]\nname = "cli"\nversion = "1.0.0"\n\n[[package]]\nname = "core"\nversion = "${V}"\n`,
  },
  Python: {
    "a/pyproject.toml": `[project]\nname = "My_Core"\nversion = "${V}"\n`,
    "b/pyproject.toml": `[project]\nname = "cli"\nversion = "1.0.0"\n` +
      `dependencies = ["my-core[x] >= «1→2».0, < «2→3» ; os_name == \\"nt\\"", "my-core-x==1.0.0", "my-core"]\n` +
      `optional-dependencies.x = ["my.core (==${V})", "my-core>=1", "my-core @ file:///a"]\n` +
      `[dependency-groups]\ndev = ["my_core~=«1→2».0", { include-group = "x" }]\n` +
      `[tool.poetry.group.x.dependencies]\nmy-core = { version = "^«1→2».0", python = "^1.0" }\n`,
    "uv.lock":
      `[[package]]\nname = "cli"\nversion = "1.0.0"\nsource = { editable = "b" }\n[package.metadata]\n` +
      `requires-dist = [{ name = "my-core", specifier = ">=«1→2».0,<«2→3»" }]\n\n` +
      `[[package]]\nname = "my-core"\nversion = "${V}"\nsource = { editable = "a" }\n`,
  },
};

for (const [name, files] of Object.entries(WORKSPACES)) {
  Deno.test(`${name}: ranges and lock files follow, and no other byte changes`, async () => {
    assert.deepEqual(await follows(files), ["b"]);
    assert.deepEqual(await follows(files, "2.0.0", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`), [
      "b",
    ]);
  });
}

const usedAs = (range, from, to) => ({
  "a/package.json": json({ name: "core", version: `«${from}→${to}»` }),
  "b/package.json": json({ name: "cli", version: from, description: from, dependencies: { core: range } }),
});

Deno.test("a range with no number, a path, and a range on an older release stay", async () => {
  const ranges = ["*", "", "latest", "workspace:*", "workspace:^", "workspace:../a", "file:../1", "catalog:"];
  for (const range of [...ranges, "^0.5.0", "1org/core", "npm:other@1.0.0", "1.0.0.tgz"]) {
    assert.deepEqual(await follows(usedAs(range, "1.0.0", "2.0.0-rc.1"), "2.0.0-rc.1"), [], range);
  }
});

const DIALECTS = {
  npm: [fitsNpm, movedNpm, " ", "-rc.1", ["", "=", "^", "~", ">=", "<=", "v"]],
  cargo: [fitsCargo, movedCargo, ", ", "-rc.1", ["", "=", "^", "~", ">=", "<="]],
  pep440: [fitsPep440, (...both) => movedPython(...both, fitsPep440), ",", "rc1", ["==", "~=", "<=", "==="]],
  poetry: [fitsPoetry, (...both) => movedPython(...both, fitsPoetry), ",", "rc1", ["", "^", "~", "==", ">="]],
};

Deno.test("a moved range keeps its shape", () => {
  const rows = [
    ["npm", "~1.2", "1.3.0", "~1.3"],
    ["npm", "^1.2", "2.0.0-rc.1", "^2.0.0-rc.1"],
    ["npm", "1.0.0 - 1.5.0", "1.6.0", "1.0.0 - 1.6.0"],
    ["npm", ">=1.2.0 <1.3.0-0", "1.3.0", ">=1.3.0 <1.4.0-0"],
    ["npm", "1.0.0", "1.0.1+build", "1.0.1"],
    ["cargo", "0.3", "0.4.0", "0.4"],
    ["cargo", ">=0.3, <0.4", "1.0.0", ">=1.0, <2.0"],
    ["pep440", "==1.*", "2.1.0", "==2.*"],
    ["pep440", "==1.0", "1.0.1", "==1.0.1"],
    ["pep440", ">=1,!=1.5,<2", "2.0.0rc1", ">=2.0.0rc1,!=1.5,<3"],
    ["poetry", "~1.2", "1.3.0", "~1.3"],
  ];
  for (const [dialect, range, version, moved] of rows) {
    assert.equal(DIALECTS[dialect][0](range, version), false, range);
    assert.equal(DIALECTS[dialect][1](range, version), moved);
  }
});

const release = fc.tuple(fc.nat(3), fc.nat(3), fc.nat(3)).map((numbers) => numbers.join("."));
const RUNS = { seed: 7, numRuns: 300 };

for (const [name, [fits, moved, joint, suffix, operators]] of Object.entries(DIALECTS)) {
  Deno.test(`${name}: a moved range admits the version, with the same operators`, () => {
    const range = fc.oneof(
      fc.tuple(fc.constantFrom(...operators), release).map((parts) => parts.join("")),
      fc.tuple(release, release).map(([low, high]) => `>=${low}${joint}<${high}`),
    );
    const shape = (text) => text.replace(/\d[\w.-]*/g, "");
    return fc.assert(
      fc.property(range, release, fc.constantFrom("", suffix), (range, numbers, suffix) => {
        fc.pre(!fits(range, numbers + suffix));
        const result = moved(range, numbers + suffix);
        assert.ok(fits(result, numbers + suffix), result);
        assert.equal(shape(result), shape(range));
      }),
      RUNS,
    );
  });
}

Deno.test("only the bytes of a range that no longer fits change", () =>
  fc.assert(
    fc.asyncProperty(fc.constantFrom("", "^", "~", ">="), release, release, async (operator, from, to) => {
      const stays = fitsNpm(operator + from, to);
      const files = usedAs(`${operator}«${from}→${stays ? from : to}»`, from, to);
      assert.deepEqual(await follows(files, to), stays ? [] : ["b"]);
    }),
    RUNS,
  ));
