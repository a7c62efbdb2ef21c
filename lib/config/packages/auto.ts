import { detectManifests } from "../../manifests/detect.ts";
import type { Drafts } from "../../manifests/drafts.ts";
import type { ManifestSpec } from "../../manifests/manifest.ts";
import { badInput, type Place } from "../../support/errors.ts";
import { basename, dirname, relative } from "../../support/paths.ts";
import type { GivenPackage } from "../sections/packages.ts";
import { type Member, workspaceMembers } from "./members.ts";

export interface Discovered {
  /** By name, in the order of their folders. */
  packages: Map<string, GivenPackage>;
  /** The folders of the members that are no packages. */
  unversioned: string[];
}

/** The authority, then whatever else in its folder holds a version. */
export async function withDetected(first: ManifestSpec, drafts: Drafts): Promise<ManifestSpec[]> {
  const detected = await detectManifests(dirname(first.path), drafts);
  return [first, ...detected.filter(({ path }) => path !== first.path)];
}

/** What `packages: auto` stands for. A folder in two workspaces is one package, named by the first. */
export async function discoverPackages(root: string, drafts: Drafts, place?: Place): Promise<Discovered> {
  const members = await workspaceMembers(root, drafts);
  const folderOf = ({ manifest }: Member): string => dirname(manifest.path);
  const released = Map.groupBy(members.filter(({ isReleased }) => isReleased), folderOf);
  if (released.size === 0) {
    throw badInput({
      code: "no-packages",
      problem: members.length
        ? '"packages: auto" found no package: no member of the workspace has a version'
        : '"packages: auto" found no npm, pnpm, Deno, Cargo or uv workspace with members beside the config',
      place,
      next: 'Correct the workspace, or list the packages, as in "packages: {api: {root: api}}"',
    });
  }
  const packages = new Map<string, GivenPackage>();
  for (const folder of [...released.keys()].sort()) {
    const { manifest, name: stated } = released.get(folder)![0]!;
    const name = stated || basename(folder);
    const rival = packages.get(name);
    if (rival) {
      throw badInput({
        code: "bad-package",
        problem: `Two packages are named "${name}": in ${rival.root} and in ${relative(root, folder)}`,
        place: { path: manifest.path },
        next: 'Rename one, or list the packages under "packages" with names of your choice',
      });
    }
    packages.set(name, {
      root: relative(root, folder) || ".",
      manifests: await withDetected(manifest, drafts),
    });
  }
  return {
    packages,
    unversioned: [...new Set(members.map(folderOf))].filter((folder) => !released.has(folder)),
  };
}
