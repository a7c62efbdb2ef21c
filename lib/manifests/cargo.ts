import { parseDocument } from "../formats/document.ts";
import { nodeAt } from "../formats/node.ts";
import { badInput } from "../support/errors.ts";
import { CRATE_VERSION, inheritsVersion, openCrate, SHARED_VERSION, workspaceOf } from "./cargo_workspace.ts";
import { versionSlot } from "./keyed.ts";
import type { ManifestSpec, ManifestType } from "./manifest.ts";

export const cargo: ManifestType = {
  summary: "workspace.package.version, else package.version, in Cargo.toml; Cargo.lock follows",
  files: ["Cargo.toml"],

  async recognizes(file) {
    const crate = await openCrate(file);
    return !inheritsVersion(crate) || nodeAt(crate.root, SHARED_VERSION) !== undefined;
  },

  async holder(file, spec, drafts) {
    const crate = await openCrate(file);
    if (!inheritsVersion(crate) || !meansCrateVersion(spec)) return file;
    const workspace = await workspaceOf(crate, drafts);
    if (workspace && nodeAt(workspace.root, SHARED_VERSION)) return workspace.file;
    throw badInput({
      code: "no-version",
      problem: "Cargo.toml inherits its version, and no workspace above it sets workspace.package.version",
      place: { path: file.path },
      next: "Add a version under [workspace.package] in the workspace's Cargo.toml",
    });
  },

  async find(file, spec) {
    const root = await parseDocument(file, "toml");
    const isInherited = file.path !== spec.path || inheritsVersion({ root });
    const usual = nodeAt(root, SHARED_VERSION) ? SHARED_VERSION : CRATE_VERSION;
    const loc = spec.loc?.length && !(isInherited && meansCrateVersion(spec)) ? spec.loc : usual;
    return [versionSlot(file, root, { format: "toml", loc })];
  },

  follow: async (change) => (await import("./cargo_follow.ts")).followInCargo(change),
};

function meansCrateVersion({ loc }: ManifestSpec): boolean {
  return !loc?.length || loc.join(".") === CRATE_VERSION.join(".");
}
