import { itemsAt, nodeAt, textAt } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { lockedPackages } from "../formats/toml_lock.ts";
import { join } from "../support/paths.ts";
import { requirementFor } from "./cargo_requirement.ts";
import {
  type Crate,
  CRATE_VERSION,
  inheritsVersion,
  membersOf,
  openCrate,
  pathDependencies,
  SHARED_VERSION,
  workspaceOf,
} from "./cargo_workspace.ts";
import type { Change, Slot } from "./manifest.ts";
import { draftSlots, stringSlots } from "./slots.ts";

/** The start of `"name 1.2.3"`, by which a lock file tells two packages of one name apart. */
const VERSIONED_NAME = /["']([^\s"']+) \d/g;

/** Keeps the workspace building: the requirements on the crates whose version changed, and Cargo.lock. */
export async function followInCargo({ file, slots, version, drafts }: Change): Promise<void> {
  const crate = await openCrate(drafts.read(file.path)!, drafts);
  const wasWritten = (loc: string[]): boolean => nodeAt(crate.root, loc)?.start === slots[0]!.start;
  if (!wasWritten(SHARED_VERSION) && !wasWritten(CRATE_VERSION)) return;
  const workspace = await workspaceOf(crate, drafts);
  const members = workspace ? await membersOf(workspace, drafts) : [crate];
  const changed = wasWritten(SHARED_VERSION) ? members.filter(inheritsVersion) : [crate];

  const folders = new Set(changed.map(({ folder }) => folder));
  for (const member of members) draftSlots(member.file, requirementSlots(member, folders), version, drafts);

  const isMember = members.some(({ folder }) => folder === crate.folder);
  const lock = drafts.read(join((isMember ? members[0]! : crate).folder, "Cargo.lock"));
  const names = new Set(changed.flatMap(({ root }) => textAt(root, ["package", "name"]) ?? []));
  if (lock) draftSlots(lock, lockSlots(lock, names), version, drafts);
}

function requirementSlots(crate: Crate, changed: Set<string>): Slot[] {
  return pathDependencies(crate)
    .flatMap(({ folder, requirement }) => changed.has(folder) ? stringSlots(requirement) : [])
    .map((slot) => ({ ...slot, spell: (version) => requirementFor(slot.value, version) }));
}

function lockSlots(lock: SourceFile, names: Set<string>): Slot[] {
  const entries = lockedPackages(
    lock,
    (name, text) => names.has(name) || text.matchAll(VERSIONED_NAME).some((match) => names.has(match[1]!)),
  );
  // An entry with a source is a published crate of the same name.
  const ours = entries.filter((entry) => names.has(textAt(entry, ["name"])!) && !nodeAt(entry, ["source"]));
  const labels = new Set(ours.map((entry) => `${textAt(entry, ["name"])} ${textAt(entry, ["version"])}`));
  const references = entries
    .flatMap((entry) => stringSlots(...itemsAt(entry, ["dependencies"])))
    .filter(({ value }) => labels.has(value))
    .map((slot) => ({ ...slot, spell: (version: string) => `${slot.value.split(" ")[0]} ${version}` }));
  return [...stringSlots(...ours.map((entry) => nodeAt(entry, ["version"]))), ...references];
}
