import { findWorkTree } from "../../git/git.ts";
import { inheritsVersion, openCrate } from "../../manifests/cargo_workspace.ts";
import { Drafts } from "../../manifests/drafts.ts";
import type { ManifestSpec } from "../../manifests/manifest.ts";
import { disk, statOf } from "../../support/disk.ts";
import { badInput, type Place, type UserError } from "../../support/errors.ts";
import { isInside, join, relative, resolve } from "../../support/paths.ts";
import type { KeyPath } from "../check.ts";
import type { Config, LoadedPackage, LoadedWorkspace } from "../config.ts";
import type { Changes } from "../overlay.ts";
import type { GivenPackage } from "../sections/packages.ts";
import type { Surroundings } from "../sections/section.ts";
import type { Settings } from "../sections/table.ts";
import { discoverPackages, withDetected } from "./auto.ts";
import { fixedGroups } from "./fixed.ts";

export interface PackageSource {
  /** The file's settings, with the flags' changes. */
  settings: Settings;
  changes: Changes;
  around: Surroundings;
  complete(settings: Settings, around: Surroundings): Promise<Config>;
}

/** Makes a whole config for each package. */
export async function loadWorkspace(source: PackageSource): Promise<LoadedWorkspace> {
  const { settings, around } = source;
  const root = resolve(around.start, settings.project?.root ?? ".");
  if (source.changes.has("project.manifests")) {
    throw badInput({
      code: "bad-flag",
      problem: "--manifest would give every package the same file",
      next: 'Set "manifests" under the package in the config',
    });
  }
  const drafts = new Drafts(disk);
  const found = settings.packages === "auto"
    ? await discoverPackages(root, drafts, around.placeAt(["packages"]))
    : undefined;
  const packages: LoadedPackage[] = [];
  for (const [name, given] of found?.packages ?? Object.entries<GivenPackage>(Object(settings.packages))) {
    const place = around.placeAt(["packages", name]);
    if (!/^[^-\s\p{Cc}~^:?*[\\][^\s\p{Cc}~^:?*[\\]*$/u.test(name)) {
      throw badPackage(name, "has a name that git does not allow in a tag", "Rename it", place);
    }
    const folder = checkedRoot(
      name,
      resolve(root, given.root),
      root,
      around.placeAt(["packages", name, "root"]),
    );
    const listed = found ? undefined : given.manifests;
    const manifests = listed ?? settings.project?.manifests ?? given.manifests ??
      await inheriting(folder, drafts);
    const placeAt = (path: KeyPath): Place | undefined =>
      around.placeAt(
        path[0] === "project" && path[1]! in given ? ["packages", name, ...path.slice(1)] : path,
      );
    const own = settingsOf(name, { ...given, root: folder, manifests }, source);
    packages.push({ name, root: folder, config: await source.complete(own, { ...around, placeAt }), place });
  }
  const fixed = await fixedGroups(settings.fixed ?? [], packages, drafts, around);
  return { root, packages, fixed, unversioned: found?.unversioned ?? [] };
}

/** Detection passes over a crate that inherits its version, but as a package it has that version. */
async function inheriting(folder: string, drafts: Drafts): Promise<ManifestSpec[] | undefined> {
  const file = drafts.read(join(folder, "Cargo.toml"));
  if (!file || !inheritsVersion(await openCrate(file))) return undefined;
  return await withDetected({ type: "cargo", path: file.path }, drafts);
}

function badPackage(name: string, fault: string, next: string, place?: Place): UserError {
  return badInput({ code: "bad-package", problem: `The package "${name}" ${fault}`, place, next });
}

function checkedRoot(name: string, folder: string, root: string, place?: Place): string {
  const shown = `has the root "${relative(root, folder)}"`;
  if (!statOf(folder)?.isDirectory) {
    const fault = statOf(folder) ? "is not a folder" : "does not exist";
    throw badPackage(name, `${shown}, which ${fault}`, "Correct the root, or remove the package", place);
  }
  const top = findWorkTree(root);
  if (top && !isInside(folder, top)) {
    throw badPackage(name, `${shown}, which is outside the repository`, "Give it a folder inside", place);
  }
  return folder;
}

/** A flag wins over the package's key, and that over the top `project`'s. Stages are replaced by name. */
function settingsOf(name: string, given: GivenPackage, { settings, changes }: PackageSource): Settings {
  const { tag_format, legacy_tag_formats, changelog, ...own } = given;
  const { project = {}, scm = {} } = settings;
  const flagged = Object.entries(project).filter(([key]) => changes.has(`project.${key}`));
  const stated = scm.tag_format === "auto" ? undefined : scm.tag_format;
  const format = (changes.has("scm.tag_format") ? stated : tag_format ?? stated) ??
    (scm.tag_prefix === undefined ? "${name}@${version}" : undefined);
  const path = changes.has("changelog.path") ? undefined : changelog;
  return {
    ...settings,
    scm: {
      ...scm,
      tag_format: format,
      legacy_tag_formats: legacy_tag_formats ?? scm.legacy_tag_formats ?? [],
      // One file cannot hold every package's version.
      manifest_path: changes.has("scm.manifest_path") ? scm.manifest_path : undefined,
    },
    project: {
      ...project,
      name,
      ...own,
      ...Object.fromEntries(flagged),
      root: own.root,
      stages: { ...project.stages, ...own.stages },
    },
    changelog: {
      ...settings.changelog,
      path: resolve(own.root, path ?? settings.changelog?.path ?? "CHANGELOG.md"),
    },
  };
}
