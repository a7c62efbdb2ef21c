import { nodeAt, textAt, valuesAt } from "../formats/node.ts";
import { parseToml } from "../formats/toml.ts";
import { lockedPackages } from "../formats/toml_lock.ts";
import { pep440 } from "../schemes/pep440.ts";
import { dirname, resolve } from "../support/paths.ts";
import { filesUp } from "./above.ts";
import type { Change } from "./manifest.ts";
import { draftSlots, stringSlots } from "./slots.ts";

const LOCAL_SOURCES = ["editable", "virtual", "directory"];

/** uv writes names and versions in their normal forms, and finds a lock file with any other out of date. */
export function followInUvLock({ file, version, drafts }: Change): void {
  const folder = dirname(file.path);
  const root = parseToml(file);
  const name = textAt(root, ["project", "name"]) ?? textAt(root, ["tool", "poetry", "name"]);
  if (name === undefined) return;
  const isOurName = (other = ""): boolean => normalName(other) === normalName(name);
  const parsed = pep440.parse(version);
  for (const lock of filesUp(folder, "uv.lock", drafts)) {
    const ours = lockedPackages(lock, isOurName).filter((entry) => {
      // The same name may also be locked as a release from an index.
      const places = valuesAt(entry, ["source"]).length > 0
        ? LOCAL_SOURCES.flatMap((kind) => textAt(entry, ["source", kind]) ?? [])
        : ["."];
      return isOurName(textAt(entry, ["name"])) &&
        places.some((place) => resolve(dirname(lock.path), place) === folder);
    });
    const slots = stringSlots(...ours.map((entry) => nodeAt(entry, ["version"])));
    draftSlots(lock, slots, parsed ? pep440.print(parsed) : version, drafts);
  }
}

function normalName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, "-");
}
