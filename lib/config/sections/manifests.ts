import * as v from "valibot";
import { typeForPath } from "../../manifests/detect.ts";
import type { ManifestSpec } from "../../manifests/manifest.ts";
import { manifestTypes } from "../../manifests/table.ts";
import { statOf } from "../../support/disk.ts";
import { badInput, type Place } from "../../support/errors.ts";
import { relative, resolve } from "../../support/paths.ts";
import { filledText } from "../../support/shapes.ts";
import { type Data, described, keyPath, setting, withoutEmpty } from "../values.ts";

const manifest = v.strictObject({
  name: setting(filledText, "What rules and messages call it; default: its path"),
  type: setting(filledText, "One of list-manifests; default: told by the file's name"),
  path: described(filledText, "The file, from project.root"),
  loc: setting(keyPath, "The keys that lead to the version, as a.b or [a, b]"),
  pattern: setting(filledText, "For text: literal text around ${version}"),
  regex: setting(filledText, "For text: a Python regular expression with a group named version"),
});

type GivenManifest = v.InferOutput<typeof manifest>;

export const manifestList = v.array(v.pipe(
  v.union([filledText, manifest]),
  v.transform((given): GivenManifest => typeof given === "string" ? { path: given } : given),
));

export function completeManifest(given: GivenManifest, root: string, place?: Place): ManifestSpec {
  const type = given.type ?? impliedType(given);
  const fault = faultInSearch(given, type);
  if (fault) {
    const problem = `The manifest "${given.path}" ${fault.problem}`;
    throw badInput({ code: "bad-config", problem, place, next: fault.next });
  }
  if (type) return { ...given, type, path: locate(root, given.path) };
  throw badInput({
    code: "missing-manifest-type",
    problem: `The name of the manifest "${given.path}" does not tell its type`,
    place,
    next: `Give it a "type", one of: ${manifestTypes.names().join(", ")}`,
  });
}

/** An accent is one character or two, depending on where it was typed, and Linux tells the two apart. */
function locate(root: string, path: string): string {
  const written = resolve(root, path);
  if (!/\P{ASCII}/u.test(path)) return written;
  const others = ["NFC", "NFD"].map((form) => resolve(root, path.normalize(form)));
  return [written, ...others].find((each) => statOf(each)) ?? written;
}

function impliedType({ path, loc, pattern, regex }: GivenManifest): string | undefined {
  if (pattern ?? regex) return "text";
  if (/\.(fsproj|vbproj|props)$/i.test(path)) return "csproj";
  if (/(^|[\\/])changelog\.md$/i.test(path)) return "changelog";
  return typeForPath(path, loc !== undefined);
}

function faultInSearch(
  { pattern, regex }: GivenManifest,
  type: string | undefined,
): { problem: string; next: string } | undefined {
  if (pattern && regex) return { problem: 'has both "pattern" and "regex"', next: "Keep one of them" };
  if ((pattern ?? regex) && type !== "text") {
    return { problem: `is of type ${type}, which takes no pattern or regex`, next: 'Give it "type: text"' };
  }
  if (pattern && !pattern.includes("${version}")) {
    const next = "Mark the version's place, as in 'demo@${version}'; a shell needs the single quotes";
    return { problem: `has no \${version} in its pattern "${pattern}"`, next };
  }
  if (regex && !/\(\?P?<version>/.test(regex)) {
    return {
      problem: 'has no group named "version" in its regex',
      next: "Add one, such as (?P<version>\\S+)",
    };
  }
  return undefined;
}

export function printLoc(loc: string[] | undefined): string | string[] | undefined {
  return loc?.length && loc.every((key) => key && !key.includes(".")) ? loc.join(".") : loc;
}

export function printManifest({ name, type, path, loc, ...rest }: ManifestSpec, root: string): Data {
  return withoutEmpty({ name, type, path: relative(root, path), loc: printLoc(loc), ...rest });
}
