import { fitsCargo } from "../../../lib/manifests/cargo_requirement.ts";
import { detectManifests } from "../../../lib/manifests/detect.ts";
import { writeVersion } from "../../../lib/manifests/versions.ts";
import { followVersions } from "../../../lib/packages/dependencies.ts";
import { movedCargo } from "../../../lib/packages/ranges/cargo.ts";
import { fitsNpm, movedNpm } from "../../../lib/packages/ranges/npm_range.ts";
import { fitsPep440, fitsPoetry, movedPython } from "../../../lib/packages/ranges/python_range.ts";
import { draftsOver } from "../folder.ts";
import { expect, type Target, type Targets, words } from "../target.ts";

const NEW = "2.0.0";
const OPERATORS = words("^ ~ = > < >= != || | , * .* .x .0 v + >=1,");
const TOKENS = [...words("\" ' [ ] { } , : = # @ ( ; @workspace: [[package]] importers: name"), "\n "];

const NPM = {
  "a/package.json": '{"name": "core", "version": "1.0.0"}',
  "b/package.json": '{"name": "cli", "version": "1.0.0", "dependencies": {"core": "^1.0.0"}}',
};
const CARGO = {
  "Cargo.toml": '[workspace]\nmembers = ["a", "b"]\n',
  "a/Cargo.toml": '[package]\nname = "core"\nversion = "1.0.0"\n',
  "b/Cargo.toml":
    '[package]\nname = "cli"\nversion = "1.0.0"\n[dependencies]\ncore = { path = "../a", version = "1" }\n',
};
const PYTHON = {
  "a/pyproject.toml": '[project]\nname = "core"\nversion = "1.0.0"\n',
  "b/pyproject.toml":
    '[project]\nname = "cli"\nversion = "1.0.0"\ndependencies = ["core[x] (>=1,<2) ; a == \'b\'"]\n',
};

/** Package `a` moves to a new version, with one of the workspace's files fuzzed. */
function workspace(others: Record<string, string>, name: string, sample = others[name]!): Target {
  async function run(text: string): Promise<void> {
    const drafts = draftsOver({ ...others, [name]: text });
    const before = drafts.read(`/p/${name}`)!.text;
    const members = await Promise.all(["a", "b"].map(async (name) => (
      { name, root: `/p/${name}`, manifests: await detectManifests(`/p/${name}`, drafts) }
    )));
    for (const spec of members[0]!.manifests) await writeVersion(spec, NEW, drafts);
    await followVersions(members, "/p", new Map([["a", NEW]]), drafts);
    const after = drafts.read(`/p/${name}`)!.text;
    expect(text !== sample || after !== before, "the sample follows the version");
    const foreign = (whole: string): string => whole.match(/other\W+1\.0\.0/g)?.join() ?? "";
    expect(foreign(after) === foreign(before), "another package's version stays");
  }
  return { samples: [sample], tokens: [...TOKENS, ...OPERATORS], run };
}

function range(fits: typeof fitsNpm, moved: typeof movedNpm, ...samples: string[]): Target {
  return {
    samples,
    tokens: OPERATORS,
    run: (text) => fits(text, NEW) || moved(text, NEW),
  };
}

export const WORKSPACES: Targets = {
  "range/npm": range(fitsNpm, movedNpm, "^1.0.0 || ~0.9", ">=1.2 <2.0.0-0", "1.0.0 - 1.5.x"),
  "range/cargo": range(fitsCargo, movedCargo, ">=0.3, <0.4", "1.*", "=1.0.0-rc.1"),
  "range/pep440": range(
    fitsPep440,
    (...both) => movedPython(...both, fitsPep440),
    ">=1.0, <2",
    "~=1.4",
    "==1.*",
  ),
  "range/poetry": range(fitsPoetry, (...both) => movedPython(...both, fitsPoetry), "^1.0 || ~0.9", ">=1,<2"),
  "range/package.json": workspace(NPM, "b/package.json"),
  "range/Cargo.toml": workspace(CARGO, "b/Cargo.toml"),
  "range/pyproject.toml": workspace(PYTHON, "b/pyproject.toml"),
  "lock/npm": workspace(
    NPM,
    "package-lock.json",
    '{"packages": {"a": {"version": "1.0.0"}, "x": {"y": "\\"}"}, "b": {"dependencies": {"core": "^1.0.0", "other": "1.0.0"}}}}',
  ),
  "lock/pnpm": workspace(
    NPM,
    "pnpm-lock.yaml",
    "importers:\n\n  b:\n    dependencies:\n      core:\n        specifier: ^1.0.0\n\npackages:\n  other@1.0.0: {}\n",
  ),
  "lock/yarn": workspace(
    NPM,
    "yarn.lock",
    '"core@npm:^1.0.0, core@workspace:a":\n  resolution: "core@workspace:a"\n\n"cli@workspace:b":\n' +
      '  resolution: "cli@workspace:b"\n  dependencies:\n    core: "npm:^1.0.0"\n    other: 1.0.0\n',
  ),
  "lock/deno": workspace(
    NPM,
    "deno.lock",
    '{"workspace": {"members": {"b": {"packageJson": {"dependencies": ["npm:core@1", "npm:other@1.0.0"]}}}}}',
  ),
  "lock/cargo": workspace(
    CARGO,
    "Cargo.lock",
    '[[package]]\nname = "cli"\nversion = "1.0.0"\ndependencies = ["core 1.0.0", "other 1.0.0"]\n\n' +
      '[[package]]\nname = "core"\nversion = "1.0.0"\n',
  ),
  "lock/uv": workspace(
    PYTHON,
    "uv.lock",
    '[[package]]\nname = "cli"\nsource = { editable = "b" }\n[package.metadata]\n' +
      'requires-dist = [{ name = "core", specifier = ">=1,<2" }] # other 1.0.0\n\n' +
      '[[package]]\nname = "core"\nversion = "1.0.0"\nsource = { editable = "a" }\n',
  ),
};
