import { findWorkTree } from "../git/git.ts";
import { detectManifests } from "../manifests/detect.ts";
import { Drafts } from "../manifests/drafts.ts";
import type { ManifestSpec } from "../manifests/manifest.ts";
import { disk, foldersUp, statOf } from "../support/disk.ts";
import { basename, join } from "../support/paths.ts";

const PYTHON_PROJECT_FILES = ["pyproject.toml", "setup.py", "setup.cfg"];
const PYTHON_TYPES = ["setuptools_pyproject", "poetry"];

/** `cwd` and the folders above it in its repository. Outside a repository, `cwd` alone. */
export function foldersToTop(cwd: string): string[] {
  return foldersUp(cwd, findWorkTree(cwd) ?? cwd);
}

/** Where manifests are looked for: beside the config, unless there is none or it lies outside the repository. */
export function searchedFolders(cwd: string, configFolder: string | undefined): string[] {
  const beside = configFolder && (findWorkTree(configFolder) || !findWorkTree(cwd));
  return beside ? [configFolder] : foldersToTop(cwd);
}

/** The first of the folders that has manifests, else the last with none. */
export async function detectProject(folders: string[]): Promise<{ root: string; manifests: ManifestSpec[] }> {
  const drafts = new Drafts(disk);
  for (const root of folders) {
    const manifests = await detectManifests(root, drafts);
    if (manifests.length) return { root, manifests };
  }
  return { root: folders.at(-1)!, manifests: [] };
}

/** The authority decides; where the tags are the version, the files in the project's folder do. */
export function detectScheme(root: string, [first]: ManifestSpec[]): string {
  const isPython = first
    ? PYTHON_TYPES.includes(first.type) || PYTHON_PROJECT_FILES.includes(basename(first.path))
    : PYTHON_PROJECT_FILES.some((name) => statOf(join(root, name)));
  return isPython ? "pep440" : "semver";
}
