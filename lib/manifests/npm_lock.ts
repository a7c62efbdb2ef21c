import { parseJsonPart } from "../formats/json.ts";
import { nodeAt } from "../formats/node.ts";
import { dirname, relative } from "../support/paths.ts";
import { filesUp } from "./above.ts";
import type { Change } from "./manifest.ts";
import { draftSlots, stringSlots } from "./slots.ts";

/** A lock file lists each package of its tree under the package's folder, and its own at the top as well. */
export function followInNpmLocks({ file, version, drafts }: Change): void {
  const folder = dirname(file.path);
  for (const name of ["package-lock.json", "npm-shrinkwrap.json"]) {
    for (const lock of filesUp(folder, name, drafts)) {
      const key = relative(dirname(lock.path), folder);
      if (key && !lock.text.includes(JSON.stringify(key))) continue;
      const paths = [["packages", key, "version"], ...key ? [] : [["version"]]];
      const root = parseJsonPart(lock, paths);
      draftSlots(lock, stringSlots(...paths.map((path) => nodeAt(root, path))), version, drafts);
    }
  }
}
