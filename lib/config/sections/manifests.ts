import * as v from "valibot";
import { typeForPath } from "../../manifests/detect.ts";
import type { ManifestSpec } from "../../manifests/manifest.ts";
import { manifestTypes } from "../../manifests/table.ts";
import { badInput, type Place } from "../../support/errors.ts";
import { relative, resolve } from "../../support/paths.ts";
import { type Data, described, filledText, keyPath, setting, withoutEmpty } from "../values.ts";

const manifest = v.strictObject({
  name: setting(filledText, "What rules and messages call it; default: its path"),
  type: setting(filledText, "One of list-manifests; default: told by the file's name"),
  path: described(filledText, "The file, from project.root"),
  loc: setting(keyPath, "The keys that lead to the version, as a.b or [a, b]"),
});

type GivenManifest = v.InferOutput<typeof manifest>;

export const manifestList = v.array(v.pipe(
  v.union([filledText, manifest]),
  v.transform((given): GivenManifest => typeof given === "string" ? { path: given } : given),
));

export function completeManifest(given: GivenManifest, root: string, place?: Place): ManifestSpec {
  const type = given.type ?? typeForPath(given.path, given.loc !== undefined);
  if (type) return { ...given, type, path: resolve(root, given.path) };
  throw badInput({
    code: "missing-manifest-type",
    problem: `The name of the manifest "${given.path}" does not tell its type`,
    place,
    next: `Give it a "type", one of: ${manifestTypes.names().join(", ")}`,
  });
}

export function printLoc(loc: string[] | undefined): string | string[] | undefined {
  return loc?.length && loc.every((key) => key && !key.includes(".")) ? loc.join(".") : loc;
}

export function printManifest({ name, type, path, loc, ...rest }: ManifestSpec, root: string): Data {
  return withoutEmpty({ name, type, path: relative(root, path), loc: printLoc(loc), ...rest });
}
