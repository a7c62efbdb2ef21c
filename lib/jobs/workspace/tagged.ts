import { ciTag } from "../../forges/ci.ts";
import { env } from "../../support/environment.ts";
import { badInput } from "../../support/errors.ts";
import { versionTags } from "../../tags/versions.ts";
import type { Context } from "../context.ts";
import { knownRefs } from "../history.ts";

/** The packages that a forge release is for: the tag's own, else those with a version tag on the commit. */
async function taggedPackages(selected: Context[], named?: string, ref?: string): Promise<Context[]> {
  const tag = named ?? ciTag(env);
  if (tag !== undefined) {
    const refs = [{ name: tag, object: "", commit: "" }];
    const owners = selected.filter(({ project }) => versionTags(refs, project.tagging).length > 0);
    return owners.length === 1 ? owners : [];
  }
  const repo = selected[0]!.repo();
  const commit = await repo.commitOf(ref);
  const refs = (await knownRefs(repo)).filter((each) => each.commit === commit);
  return selected.filter(({ project }) => versionTags(refs, project.tagging).length > 0);
}

export async function packagesToRelease(
  selected: Context[],
  { tag, ref }: { tag?: string; ref?: string },
): Promise<Context[]> {
  const tagged = await taggedPackages(selected, tag, ref);
  if (tagged.length > 0) return tagged;
  throw badInput({
    code: "needs-package",
    problem: "Cannot tell which package to release: neither the tag nor a tag of the commit is one's version",
    next: "Name a package's version tag, or pass --package NAME",
  });
}
