import { readObjects } from "../git/objects.ts";
import type { Repository } from "../git/repository.ts";
import { Drafts } from "../manifests/drafts.ts";
import type { ManifestSpec } from "../manifests/manifest.ts";
import { readVersion } from "../manifests/versions.ts";
import { isAboutInput, type UserError } from "../support/errors.ts";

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
      contents.set(path, await readObjects(repo.git, objects));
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
