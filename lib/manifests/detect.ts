import { formatOf } from "../formats/document.ts";
import { hasCode } from "../support/errors.ts";
import { expandGlob, isGlob, matchesGlob } from "../support/glob.ts";
import { basename, join } from "../support/paths.ts";
import type { Drafts } from "./drafts.ts";
import type { ManifestSpec } from "./manifest.ts";
import { manifestTypes } from "./table.ts";

/** The well-known files in a folder that hold a version of their own. A broken one is an error. */
export async function detectManifests(folder: string, drafts: Drafts): Promise<ManifestSpec[]> {
  const found: ManifestSpec[] = [];
  for (const [name, type] of manifestTypes.entries()) {
    for (const path of (type.files ?? []).flatMap((pattern) => candidates(folder, pattern, drafts))) {
      const spec = { type: name, path };
      const file = drafts.read(spec.path);
      if (!file || found.some(({ path }) => path === spec.path)) continue;
      if (await type.recognizes?.(file) === false) continue;
      try {
        await type.find(file, spec, drafts);
        found.push(spec);
      } catch (error) {
        if (!hasCode(error, "no-version")) throw error;
      }
    }
  }
  return found;
}

function candidates(folder: string, pattern: string, { files }: Drafts): string[] {
  return isGlob(pattern) ? expandGlob(files, folder, pattern) : [join(folder, pattern)];
}

/**
 * The type of a manifest that is given without one: a well-known file's own, else its format's.
 * With a `loc` the format comes first, since the key it names may not be the package's own version.
 */
export function typeForPath(path: string, hasLoc: boolean): string | undefined {
  const fits = (pattern: string): boolean => matchesGlob(pattern, basename(path));
  const own = manifestTypes.entries().find(([, type]) => type.files?.some(fits))?.[0];
  return hasLoc ? formatOf(path) ?? own : own ?? formatOf(path);
}
