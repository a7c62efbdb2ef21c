import { parseProperties } from "../formats/properties.ts";
import type { SourceFile } from "../formats/source.ts";
import type { ManifestSpec, Slot } from "./manifest.ts";
import { lacksVersion } from "./slot_errors.ts";

export function findInProperties(file: SourceFile, { loc }: ManifestSpec): Slot[] {
  const wanted = loc?.length ? loc.join(".") : "version";
  const entry = parseProperties(file.text).findLast(({ key }) => key === wanted);
  if (entry) return [entry];
  throw lacksVersion(
    file,
    `has no key "${wanted}"`,
    `Add "${wanted}=0.1.0", or set the manifest's "loc" to the key that holds the version`,
  );
}
