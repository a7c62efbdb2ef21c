import { detectProject, detectScheme, foldersToTop } from "../config/detect.ts";
import { prefixesOf, type Starter } from "../config/starter.ts";
import { findWorkTree } from "../git/git.ts";
import { Repository } from "../git/repository.ts";
import type { Scheme } from "../schemes/scheme.ts";
import { schemes } from "../schemes/table.ts";
import { hasCode } from "../support/errors.ts";
import { report } from "../support/report.ts";
import type { TagRef } from "../tags/versions.ts";

/** A first config for the project at or above `cwd`, from its files and its tags. */
export async function detectStarter(cwd: string, offline: boolean): Promise<Starter> {
  const { root: folder, manifests } = await detectProject(foldersToTop(cwd));
  const scheme = detectScheme(folder, manifests);
  const earlierPrefixes = findWorkTree(folder)
    ? await prefixesIn(new Repository(folder, { offline, dryRun: true }), schemes.get(scheme))
    : [];
  const prefix = earlierPrefixes[0] ?? "v";
  return {
    folder,
    scheme,
    manifests,
    prefix,
    earlierPrefixes,
    aliases: [],
    stages: false,
    convention: "conventional",
  };
}

async function prefixesIn(repo: Repository, scheme: Scheme): Promise<string[]> {
  const among = (tags: TagRef[] = []): string[] => prefixesOf(tags.map(({ name }) => name), scheme);
  const local = among(await repo.tags());
  if (local.length) return local;
  // A clone without tags says nothing about how the project spells them.
  try {
    return among(await repo.remoteTags());
  } catch (error) {
    if (!hasCode(error, "remote-unreachable", "unknown-remote")) throw error;
    report.warn("Cannot read the remote's tags: check that scm.tag_prefix matches them");
    return [];
  }
}
