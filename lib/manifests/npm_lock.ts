import { parseJsonPart } from "../formats/json.ts";
import { nodeAt } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { dirname, relative } from "../support/paths.ts";
import { spliced } from "../support/splice.ts";
import { pathsUp } from "./above.ts";
import type { Change } from "./manifest.ts";
import { stringSlots } from "./slots.ts";

export function followInNpmLocks({ file, version, drafts }: Change): void {
  const folder = dirname(file.path);
  for (const name of ["package-lock.json", "npm-shrinkwrap.json"]) {
    for (const path of pathsUp(folder, name, drafts)) {
      drafts.queue(path, withVersions, [relative(dirname(path), folder), version]);
    }
  }
}

/** A lock file lists each package of its tree under the package's folder, and its own at the top as well. */
function withVersions(lock: SourceFile, requests: [folder: string, version: string][]): string {
  if (!requests.some(([key]) => !key || lock.text.includes(JSON.stringify(key)))) return lock.text;
  const places = [...new Map(requests)].flatMap(([key, version]) =>
    [["packages", key, "version"], ...key ? [] : [["version"]]].map((keys) => ({ keys, version }))
  );
  const root = parseJsonPart(lock, places.map(({ keys }) => keys));
  const edits = places.flatMap(({ keys, version }) =>
    stringSlots(nodeAt(root, keys)).map((slot) => ({ ...slot, text: version }))
  );
  return spliced(lock.text, edits);
}
