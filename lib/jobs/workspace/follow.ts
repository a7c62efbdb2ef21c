import type { Drafts } from "../../manifests/drafts.ts";
import type { Context } from "../context.ts";
import { membersOf, nameOf } from "./members.ts";

/** Drafts the ranges and lock files that follow these versions. A plain project has none. */
export async function followPackages(versions: [Context, string][], drafts: Drafts): Promise<void> {
  const workspace = versions[0]?.[0].workspace;
  if (!workspace) return;
  const { followVersions } = await import("../../packages/dependencies.ts");
  const byName = new Map(versions.map(([context, version]) => [nameOf(context), version]));
  // A member with no version of its own is never released, and its ranges must hold all the same.
  const others = workspace.unversioned.map((root) => ({ name: root, root, manifests: [] }));
  await followVersions([...membersOf(workspace.all), ...others], workspace.root, byName, drafts);
}
