import { itemsAt, nodeAt, textAt } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { lockedPackages } from "../formats/toml_lock.ts";
import { join } from "../support/paths.ts";
import { type Splice, spliced } from "../support/splice.ts";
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
  const lock = join((isMember ? members[0]! : crate).folder, "Cargo.lock");
  if (!drafts.has(lock)) return;
  for (const name of changed.flatMap(({ root }) => textAt(root, ["package", "name"]) ?? [])) {
    drafts.queue(lock, withVersions, [name, version]);
  }
}

function requirementSlots(crate: Crate, changed: Set<string>): Slot[] {
  return pathDependencies(crate)
    .flatMap(({ folder, requirement }) => changed.has(folder) ? stringSlots(requirement) : [])
    .map((slot) => ({ ...slot, spell: (version) => requirementFor(slot.value, version) }));
}

function withVersions(lock: SourceFile, requests: [name: string, version: string][]): string {
  const versions = new Map(requests);
  const entries = lockedPackages(
    lock,
    (name, text) =>
      versions.has(name) || text.matchAll(VERSIONED_NAME).some((match) => versions.has(match[1]!)),
  );
  const edits: Splice[] = [];
  const labels = new Map<string, string>();
  for (const entry of entries) {
    const name = textAt(entry, ["name"])!;
    const [version, [slot]] = [versions.get(name), stringSlots(nodeAt(entry, ["version"]))];
    // An entry with a source is a published crate of the same name.
    if (version === undefined || !slot || nodeAt(entry, ["source"])) continue;
    edits.push({ ...slot, text: version });
    labels.set(`${name} ${slot.value}`, `${name} ${version}`);
  }
  for (const slot of entries.flatMap((entry) => stringSlots(...itemsAt(entry, ["dependencies"])))) {
    if (labels.has(slot.value)) edits.push({ ...slot, text: labels.get(slot.value)! });
  }
  return spliced(lock.text, edits);
}
