import { emptyPlan, type Plan } from "../../plan/plan.ts";
import type { Reconsider } from "../../plan/publish.ts";
import { mergeTags, tagOfVersion, versionTags } from "../../tags/versions.ts";
import { preloadManifests } from "../committed.ts";
import type { Context } from "../context.ts";
import { findDeclared } from "../declared.ts";
import { publishedTags } from "../history.ts";
import { planPublication, type Publication, type PublishOptions, warnIfUnpushed } from "../publish.ts";
import { reconsiderAll } from "../tagging.ts";

export interface PackagePublication extends Publication {
  context: Context;
  /** Why it is left out. */
  skipped?: string;
}

export interface Publications {
  each: PackagePublication[];
  /** None when a rule of any package has failed. */
  ready?: { plan: Plan; reconsider: Reconsider };
}

/**
 * One plan for the tags of several packages. A package that was released from another commit is left out,
 * unless the user `named` it: then it is treated as a lone project would be.
 */
export async function planPublications(
  selected: Context[],
  options: PublishOptions,
  named: boolean,
): Promise<Publications> {
  const repo = selected[0]!.repo();
  const [commit, remote, local] = await Promise.all([
    repo.commitOf(options.ref),
    repo.remoteTags(),
    repo.tags(),
  ]);
  const refs = mergeTags(remote ?? [], local);
  const whyNot = async (context: Context): Promise<string | undefined> => {
    const { tagging, scheme, manifests } = context.project;
    const tags = versionTags(refs, tagging);
    if (manifests.length === 0 && tags.some((tag) => tag.commit === commit)) return undefined;
    const declared = await findDeclared(context, () => Promise.resolve(tags));
    if (!declared) return "there is no version yet";
    const version = scheme.parse(declared.text);
    const tag = version && tagOfVersion(version, tags, scheme);
    if (!tag || tag.commit === commit) return undefined;
    const isUnpublished = remote && !remote.some(({ name }) => name === tag.name);
    return `${tag.name} is on another commit${isUnpublished ? ", and the remote lacks it" : ""}`;
  };

  // These two serve every package, which then finds nothing left to read or to fetch.
  await preloadManifests(selected, [commit]);
  if (options.push && !repo.options.dryRun) {
    await repo.fetchTags([
      ...new Map((await Promise.all(selected.map(publishedTags))).flat().map((tag) => [tag.name, tag]))
        .values(),
    ]);
  }
  const each: PackagePublication[] = [];
  for (const context of selected) {
    const skipped = named ? undefined : await whyNot(context);
    each.push({ context, ...skipped ? { skipped } : await planPublication(context, options, commit) });
  }
  if (each.some(({ skipped, ready }) => !skipped && !ready)) return { each };

  warnIfUnpushed(options, remote !== undefined);
  const parts = each.flatMap(({ ready }) => ready ?? []);
  const plan: Plan = {
    ...emptyPlan(),
    target: commit,
    tags: parts.flatMap(({ plan }) => plan.tags),
    aliases: parts.flatMap(({ plan }) => plan.aliases),
    push: parts[0]?.plan.push,
  };
  const reconsider = reconsiderAll(parts.map((part) => part.reconsider));
  return { each, ready: { plan, reconsider } };
}
