import { nodeAt, textAt } from "../../formats/node.ts";
import { stringSlots } from "../../manifests/slots.ts";
import { basename } from "../../support/paths.ts";
import {
  type Ecosystem,
  type Link,
  type Member,
  type OpenManifest,
  openManifests,
  versionsOf,
} from "./ecosystem.ts";
import { DEPENDENCY_MAPS, followInJavascriptLocks } from "./javascript_locks.ts";
import { fitsNpm, movedNpm } from "./npm_range.ts";

/** A protocol, the package's name where the key is an alias, the range, and a path inside the package. */
const SPECIFIER = /^((workspace:|npm:|jsr:)\/?(?:(@?[^@\s^~<>=*]+)@)?)?([^:/@#]*)(\/.*)?$/;

/** npm, pnpm, Yarn and Deno, whose packages may depend on each other's. */
export const javascript: Ecosystem = {
  async links(members, root, drafts) {
    const names = ["package.json", "deno.json", "deno.jsonc"];
    const manifests = await openManifests({ members, root, drafts }, names, "json");
    const byName = new Map<string, OpenManifest>();
    for (const manifest of manifests) {
      const name = textAt(manifest.tree, ["name"]);
      if (name && manifest.member !== undefined && !byName.has(name)) byName.set(name, manifest);
    }
    return manifests.flatMap((manifest) => linksIn(manifest, byName, members));
  },
  followInLocks: followInJavascriptLocks,
};

function linksIn(
  { file, tree, member }: OpenManifest,
  byName: Map<string, OpenManifest>,
  members: Member[],
): Link[] {
  const isNpm = basename(file.path) === "package.json";
  const entries = (isNpm ? DEPENDENCY_MAPS : ["imports"]).flatMap((name) => {
    const map = nodeAt(tree, [name]);
    return map?.kind === "map" ? [...map.entries] : [];
  });
  return entries.flatMap(([key, { value }]): Link[] => {
    const [slot] = stringSlots(value);
    const [, lead = "", protocol, alias, range = "", tail = ""] = SPECIFIER.exec(slot?.value ?? "") ?? [];
    const target = byName.get(alias ?? key);
    // With no number there is nothing to leave: `*`, `workspace:^`, a dist-tag or a path.
    if (!slot || !target || !/^[\s<>=~^v]*\d/.test(range) || (!isNpm && !alias) || (tail && !alias)) {
      return [];
    }
    const current = textAt(target.tree, ["version"]);
    return [{
      ...slot,
      path: file.path,
      key,
      dependents: member === undefined ? [] : [member],
      dependency: target.member!,
      isLocal: protocol === "workspace:" || current === undefined ||
        versionsOf(members, target.member!, current).some((each) => fitsNpm(range, each)),
      // No range admits what is not SemVer, so none could be moved to it.
      fits: (version) =>
        fitsNpm(range, version) || !fitsNpm(version, version) || !/^\d+\.\d+\.\d/.test(version),
      movedTo: (version) => lead + movedNpm(range, version) + tail,
    }];
  });
}
