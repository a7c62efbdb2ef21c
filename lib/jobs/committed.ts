import { readObjects } from "../git/objects.ts";
import type { Repository } from "../git/repository.ts";
import { Drafts } from "../manifests/drafts.ts";
import type { ManifestSpec } from "../manifests/manifest.ts";
import { readVersion } from "../manifests/versions.ts";
import { isAboutInput, type UserError } from "../support/errors.ts";
import type { Context } from "./context.ts";

const known = new WeakMap<Repository, Map<string, Uint8Array | undefined>>();

/** What a commit id names never changes, so nothing is asked for twice. */
async function readOnce(repo: Repository, names: string[]): Promise<(Uint8Array | undefined)[]> {
  const cache = known.get(repo) ?? new Map<string, Uint8Array | undefined>();
  known.set(repo, cache);
  const lacking = [...new Set(names)].filter((name) => !cache.has(name) || !/^[0-9a-f]{40,}:/.test(name));
  (await readObjects(repo.git, lacking)).forEach((content, at) => cache.set(lacking[at]!, content));
  return names.map((name) => cache.get(name));
}

/** Reads many packages' first manifests through one process, so that `versionsAt` needs none for each. */
export async function preloadManifests(contexts: Context[], commits: string[]): Promise<void> {
  const repo = contexts[0]!.repo();
  const names = contexts.flatMap(({ project: { manifests: [first] } }) =>
    (first && repo.pathInTree(first.path)) ?? []
  );
  await readOnce(repo, commits.flatMap((commit) => names.map((name) => `${commit}:${name}`)));
}

/**
 * The version that a manifest holds in each commit, or why it holds none. All commits are read by one git
 * process, and by one more for each further file that the manifest leads to.
 */
export async function versionsAt(
  repo: Repository,
  spec: ManifestSpec,
  commits: string[],
): Promise<(string | UserError)[]> {
  const contents = new Map<string, (Uint8Array | undefined)[]>();
  const wanted = new Set([spec.path]);
  let versions: (string | UserError)[] = [];
  while (wanted.size > 0) {
    for (const path of wanted) {
      const name = repo.pathInTree(path);
      const objects = name === undefined ? [] : commits.map((commit) => `${commit}:${name}`);
      contents.set(path, await readOnce(repo, objects));
    }
    wanted.clear();
    versions = await Promise.all(commits.map(async (_, index) => {
      const read = (path: string): Uint8Array | undefined => {
        if (!contents.has(path)) wanted.add(path);
        return contents.get(path)?.[index];
      };
      try {
        return (await readVersion(spec, new Drafts({ read, list: () => [] }))).text;
      } catch (error) {
        if (isAboutInput(error)) return error;
        throw error;
      }
    }));
  }
  return versions;
}
