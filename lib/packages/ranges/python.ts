import { itemsAt, type Node, nodeAt, textAt, valuesAt } from "../../formats/node.ts";
import { lockedPackages } from "../../formats/toml_lock.ts";
import type { Drafts } from "../../manifests/drafts.ts";
import type { Slot } from "../../manifests/manifest.ts";
import { stringSlots } from "../../manifests/slots.ts";
import { localFolders, normalName } from "../../manifests/uv_lock.ts";
import { dirname } from "../../support/paths.ts";
import { spliced } from "../../support/splice.ts";
import {
  byLock,
  type Ecosystem,
  type Link,
  type Move,
  type OpenManifest,
  openManifests,
  versionsOf,
} from "./ecosystem.ts";
import { fitsPep440, fitsPoetry, movedPython } from "./python_range.ts";

/** PEP 508: a name, extras, and the specifiers, which may be in brackets. A marker may follow. */
const REQUIREMENT = /^(\s*([\w.-]+)\s*(?:\[[^\]]*\]\s*)?(?:\(\s*)?)([<>=!~][^;)]*)/;

interface Requirement extends Slot {
  key: string;
  fitsRange: typeof fitsPep440;
}

export const python: Ecosystem = {
  async links(members, root, drafts) {
    const manifests = await openManifests({ members, root, drafts }, ["pyproject.toml"], "toml");
    const byName = new Map(
      manifests.filter(({ member }) => member !== undefined)
        .map((manifest) => [normalName(field(manifest, "name") ?? ""), manifest]),
    );
    return manifests.flatMap((manifest) =>
      [...standardRequirements(manifest), ...poetryRequirements(manifest)].flatMap(
        ({ fitsRange, ...slot }): Link[] => {
          const target = byName.get(slot.key);
          if (!target) return [];
          const current = field(target, "version");
          return [{
            ...slot,
            path: manifest.file.path,
            dependents: manifest.member === undefined ? [] : [manifest.member],
            dependency: target.member!,
            isLocal: current === undefined ||
              versionsOf(members, target.member!, current).some((each) => fitsRange(slot.value, each)),
            fits: (version) => fitsRange(slot.value, version),
            movedTo: (version) => movedPython(slot.value, version, fitsRange),
          }];
        },
      )
    );
  },
  followInLocks: followInUvLock,
};

function field({ tree }: OpenManifest, key: string): string | undefined {
  return textAt(tree, ["project", key]) ?? textAt(tree, ["tool", "poetry", key]);
}

function itemsOfEach(tree: Node, path: string[]): Node[] {
  return valuesAt(tree, path).flatMap((list) => itemsAt(list, []));
}

function standardRequirements({ file, tree }: OpenManifest): Requirement[] {
  const items = [
    ...itemsAt(tree, ["project", "dependencies"]),
    ...itemsOfEach(tree, ["project", "optional-dependencies"]),
    ...itemsOfEach(tree, ["dependency-groups"]),
    ...itemsAt(tree, ["build-system", "requires"]),
    ...itemsAt(tree, ["tool", "uv", "dev-dependencies"]),
  ];
  return stringSlots(...items).flatMap((slot) => {
    // The text as written, since an escape in it would shift the offsets.
    const [, lead, name, specifiers] = REQUIREMENT.exec(file.text.slice(slot.start, slot.end)) ?? [];
    if (!specifiers) return [];
    const [start, value] = [slot.start + lead!.length, specifiers.trimEnd()];
    return [{ start, end: start + value.length, value, key: normalName(name!), fitsRange: fitsPep440 }];
  });
}

function poetryRequirements({ tree }: OpenManifest): Requirement[] {
  const poetry = nodeAt(tree, ["tool", "poetry"]);
  const tables = [poetry, ...valuesAt(poetry, ["group"])].map((scope) => nodeAt(scope, ["dependencies"]));
  return [...tables, nodeAt(poetry, ["dev-dependencies"])]
    .flatMap((table) => table?.kind === "map" ? [...table.entries] : [])
    .flatMap(([name, { value }]) =>
      stringSlots(value, ...[value, ...itemsAt(value, [])].map((entry) => nodeAt(entry, ["version"])))
        .map((slot) => ({ ...slot, key: normalName(name), fitsRange: fitsPoetry }))
    );
}

/** uv repeats a package's specifiers, in its own spelling, under the package's metadata. */
function followInUvLock(moves: Move[], drafts: Drafts): void {
  for (const [lock, group] of byLock(moves, "uv.lock", drafts)) {
    const versions = new Map(group.map(({ path, key, version }) => [`${dirname(path)}\0${key}`, version]));
    const edits = lockedPackages(lock, (_, text) => text.includes("specifier")).flatMap((entry) => {
      const [folder] = localFolders(lock, entry);
      const items = [
        ...itemsAt(entry, ["metadata", "requires-dist"]),
        ...itemsOfEach(entry, ["metadata", "requires-dev"]),
      ];
      return items.flatMap((item) => {
        const version = versions.get(`${folder}\0${textAt(item, ["name"])}`);
        const [slot] = stringSlots(nodeAt(item, ["specifier"]));
        if (!slot || !version || fitsPep440(slot.value, version)) return [];
        return [{ ...slot, text: movedPython(slot.value, version, fitsPep440) }];
      });
    });
    if (edits.length > 0) drafts.write(lock.path, spliced(lock.text, edits));
  }
}
