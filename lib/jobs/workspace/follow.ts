import { Drafts } from "../../manifests/drafts.ts";
import type { Context } from "../context.ts";
import { nameOf } from "./members.ts";
import { membersOf } from "./raised.ts";

/** Drafts the ranges and lock files that follow these versions. A plain project has none. */
export async function followPackages(versions: [Context, string][], drafts: Drafts): Promise<void> {
  const workspace = versions[0]?.[0].workspace;
  if (!workspace) return;
  const { followVersions } = await import("../../packages/dependencies.ts");
  const byName = new Map(versions.map(([context, version]) => [nameOf(context), version]));
  // A member with no version of its own is never released, and its ranges must hold all the same.
  const others = workspace.unversioned.map((root) => ({ name: root, root, manifests: [] }));
  const members = await membersOf(
    workspace.all,
    new Drafts(drafts.files),
    (each) => byName.has(nameOf(each)),
  );
  await followVersions([...members, ...others], workspace.root, byName, drafts);
}
