import { codePageOf } from "../../../formats/code_page.ts";
import type { ManifestSpec } from "../../../manifests/manifest.ts";
import { COMMITIZEN_SCHEMES } from "../../../schemes/configure.ts";
import { badInput } from "../../../support/errors.ts";
import { basename } from "../../../support/paths.ts";
import { report } from "../../../support/report.ts";
import { splitVersionFile } from "../../sections/version_files.ts";
import type { Data } from "../../values.ts";
import { builtIn } from "./names.ts";
import { checkPattern, type Reading } from "./reading.ts";

/** Each provider's manifests. A plain `toml` one changes its key and no lock file, as the provider does. */
function providers(own: ManifestSpec): Record<string, ManifestSpec[]> {
  const path = "pyproject.toml";
  return {
    commitizen: [own],
    pep621: [{ type: "toml", path, loc: ["project", "version"] }],
    poetry: [{ type: "toml", path, loc: ["tool", "poetry", "version"] }],
    uv: [{ type: "setuptools_pyproject", path, loc: ["project", "version"] }],
    npm: [{ type: "package_json", path: "package.json" }],
    cargo: [{ type: "cargo", path: "Cargo.toml" }],
    composer: [{ type: "composer", path: "composer.json" }],
    scm: [],
  };
}

/** The native `project`. `own` is the `version` in the config file itself. */
export async function projectOf(reading: Reading, own: ManifestSpec): Promise<Data> {
  const { given, placeAt } = reading;
  const manifests = builtIn(providers(own), given.version_provider || "commitizen", {
    kind: "provider",
    key: '"version_provider"',
    place: placeAt(["version_provider"]),
  });
  const schemeKey = given.version_scheme ? "version_scheme" : "version_type";
  const scheme = builtIn(COMMITIZEN_SCHEMES, given[schemeKey] || "pep440", {
    kind: "scheme",
    key: `"${schemeKey}"`,
    place: placeAt([schemeKey]),
  });
  return {
    root: ".",
    scheme,
    manifests,
    initial_version: manifests.length ? undefined : "0.0.0",
    version_files: await versionFilesOf(reading),
    encoding: encodingOf(reading),
    bumper: "commitizen",
    major_version_zero: given.major_version_zero,
    prerelease_offset: given.prerelease_offset,
  };
}

/** Python knows more code pages than we do, and an edit keeps a file's other bytes without one. */
function encodingOf({ given: { encoding }, placeAt }: Reading): string | undefined {
  if (!encoding || codePageOf(encoding)) return encoding;
  const { path, line } = placeAt(["encoding"]);
  report.warn(
    `The encoding "${encoding}" at ${
      basename(path)
    }:${line} is not known, so text that is not Unicode is read as Latin-1`,
  );
  return undefined;
}

async function versionFilesOf(reading: Reading): Promise<Data[]> {
  const key = reading.given.version_files ? "version_files" : "files";
  const files: Data[] = [];
  for (const [at, entry] of (reading.given[key] ?? []).entries()) {
    const { path, lines } = splitVersionFile(entry);
    if (!path) {
      throw badInput({
        code: "bad-config",
        problem: `"${key}[${at}]" names no file`,
        place: reading.placeAt([key, at]),
        next: "Write it as FILE or FILE:REGEX",
      });
    }
    await checkPattern(reading, lines, [key, at]);
    // Commitizen's globs never reach into further folders.
    files.push({ path: path.replace(/\*{2,}/g, "*"), lines });
  }
  return files;
}
