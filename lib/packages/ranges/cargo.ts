import { textAt } from "../../formats/node.ts";
import { fitsCargo, requirementFor } from "../../manifests/cargo_requirement.ts";
import {
  type Crate,
  dependencyEntries,
  membersOf,
  openCrate,
  pathDependencies,
  workspaceOf,
} from "../../manifests/cargo_workspace.ts";
import type { Drafts } from "../../manifests/drafts.ts";
import { stringSlots } from "../../manifests/slots.ts";
import { join } from "../../support/paths.ts";
import { movedComparators } from "./bounds.ts";
import { type Ecosystem, type Link, type Member, memberFile } from "./ecosystem.ts";

/** Cargo.lock holds no ranges, and its versions follow each manifest. */
export const cargo: Ecosystem = {
  async links(members, _root, drafts) {
    const { crates, owners, workspaces } = await openCrates(members, drafts);
    // Who takes a range from [workspace.dependencies], by the workspace's folder and the entry's key.
    const heirs = new Map<string, string[]>();
    for (const [folder, workspace] of workspaces) {
      for (const { key, entry } of dependencyEntries(crates.get(folder)!)) {
        if (textAt(entry, ["workspace"]) !== "true") continue;
        const label = `${workspace}\0${key}`;
        heirs.set(label, [...heirs.get(label) ?? [], owners.get(folder)!]);
      }
    }
    return [...crates.values()].flatMap((crate) =>
      pathDependencies(crate).flatMap(({ folder, requirement, key, isShared }): Link[] => {
        const [[slot], dependency] = [stringSlots(requirement), owners.get(folder)];
        if (!slot || dependency === undefined) return [];
        const owner = owners.get(crate.folder);
        return [{
          ...slot,
          path: crate.file.path,
          key,
          dependents: isShared
            ? heirs.get(`${crate.folder}\0${key}`) ?? []
            : owner === undefined
            ? []
            : [owner],
          dependency,
          isLocal: true,
          fits: (version) => fitsCargo(slot.value, version),
          movedTo: (version) => movedCargo(slot.value, version),
        }];
      })
    );
  },
};

export function movedCargo(requirement: string, version: string): string {
  const fits = (other: string): boolean => fitsCargo(other, version);
  const moved = movedComparators(requirement, version.replace(/\+.*/, ""), fits);
  return fits(moved) ? moved : requirementFor(requirement, version);
}

/** Each map is by a crate's folder. A crate that is no member has no owner, but must still build. */
interface Crates {
  crates: Map<string, Crate>;
  owners: Map<string, string>;
  workspaces: Map<string, string>;
}

async function openCrates(members: Member[], drafts: Drafts): Promise<Crates> {
  const { crates, owners, workspaces }: Crates = {
    crates: new Map(),
    owners: new Map(),
    workspaces: new Map(),
  };
  const seen = new Set<string>();
  for (const member of members) {
    const file = drafts.read(join(member.root, "Cargo.toml")) ?? memberFile(member, "Cargo.toml", drafts);
    if (!file) continue;
    const crate = await openCrate(file, drafts);
    crates.set(crate.folder, crate);
    owners.set(crate.folder, member.name);
    const workspace = await workspaceOf(crate, drafts);
    if (!workspace) continue;
    workspaces.set(crate.folder, workspace.folder);
    if (seen.has(workspace.folder)) continue;
    seen.add(workspace.folder);
    for (const other of await membersOf(workspace, drafts)) crates.set(other.folder, other);
  }
  return { crates, owners, workspaces };
}
