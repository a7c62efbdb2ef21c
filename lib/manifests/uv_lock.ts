import { type Node, nodeAt, textAt, valuesAt } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { parseToml } from "../formats/toml.ts";
import { lockedPackages } from "../formats/toml_lock.ts";
import { normalPep440 } from "../schemes/pep440.ts";
import { dirname, resolve } from "../support/paths.ts";
import { spliced } from "../support/splice.ts";
import { pathsUp } from "./above.ts";
import type { Change } from "./manifest.ts";
import { stringSlots } from "./slots.ts";

const LOCAL_SOURCES = ["editable", "virtual", "directory"];

/** uv writes names and versions in their normal forms, and finds a lock file with any other out of date. */
export function followInUvLock({ file, version, drafts }: Change): void {
  const folder = dirname(file.path);
  const root = parseToml(file);
  const name = textAt(root, ["project", "name"]) ?? textAt(root, ["tool", "poetry", "name"]);
  if (name === undefined) return;
  const request = { name: normalName(name), folder, version: normalPep440(version) };
  for (const path of pathsUp(folder, "uv.lock", drafts)) drafts.queue(path, withVersions, request);
}

function withVersions(
  lock: SourceFile,
  requests: { name: string; folder: string; version: string }[],
): string {
  const byName = Map.groupBy(requests, ({ name }) => name);
  const edits = lockedPackages(lock, (name) => byName.has(normalName(name))).flatMap((entry) => {
    // The same name may also be locked as a release from an index.
    const folders = localFolders(lock, entry);
    const request = byName.get(normalName(textAt(entry, ["name"]) ?? ""))
      ?.findLast(({ folder }) => folders.includes(folder));
    return request
      ? stringSlots(nodeAt(entry, ["version"])).map((slot) => ({ ...slot, text: request.version }))
      : [];
  });
  return spliced(lock.text, edits);
}

/** Where a locked package lies. None for one from an index. */
export function localFolders(lock: SourceFile, entry: Node): string[] {
  const places = valuesAt(entry, ["source"]).length > 0
    ? LOCAL_SOURCES.flatMap((kind) => textAt(entry, ["source", kind]) ?? [])
    : ["."];
  return places.map((place) => resolve(dirname(lock.path), place));
}

export function normalName(name: string): string {
  return name.toLowerCase().replace(/[-_.]+/g, "-");
}
