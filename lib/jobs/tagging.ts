import { checkRefName } from "../git/names.ts";
import type { AliasStep, Plan, TagStep } from "../plan/plan.ts";
import { type Reconsider, versionTaken } from "../plan/publish.ts";
import type { Version } from "../schemes/scheme.ts";
import { fill } from "../support/placeholders.ts";
import type { TagFormat } from "../tags/format.ts";
import { formatForNew, tagOfVersion, type VersionTag } from "../tags/versions.ts";
import { aliasNames, decideAliases, signsTags } from "./aliases.ts";
import { bumpCommand, type Context } from "./context.ts";

/** A version, and the tag that it has or will get. */
export interface Naming {
  version: Version;
  name: string;
  format: TagFormat;
  existing?: VersionTag;
}

export function nameVersion({ project }: Context, version: Version, tags: readonly VersionTag[]): Naming {
  const existing = tagOfVersion(version, tags, project.scheme);
  const format = project.tagging.followsHighest && existing
    ? existing.format
    : formatForNew(project.tagging, tags);
  return { version, format, existing, name: existing?.name ?? format.tagOf(version) };
}

/** What the config's messages may name. */
export function messageValues(
  { project }: Context,
  { version, name }: Naming,
  previous: string | undefined,
): Record<string, string | undefined> {
  return {
    tag: name,
    version: version.text,
    previous_version: previous ?? "",
    name: project.config.project.name,
  };
}

export interface Released {
  context: Context;
  naming: Naming;
  previous?: string;
}

export interface TagRequest {
  naming: Naming;
  /** Undefined for a commit that is yet to be made. */
  commit: string | undefined;
  previous?: string;
  /** Whether the tags go to the remote, whose aliases then are the ones that count. */
  push: boolean;
  force: boolean;
}

/** The version's tag. Refuses one that is already on another commit. */
export async function planVersionTag(context: Context, request: TagRequest): Promise<TagStep> {
  const { project, repo } = context;
  const { name } = request.naming;
  const remote = request.push ? await repo().remoteTags() : undefined;
  const published = remote?.find((tag) => tag.name === name);
  // A tag that the formats do not read as this version still holds the name.
  const existing = published ?? request.naming.existing ??
    (await repo().tags()).find((tag) => tag.name === name);
  if (existing && existing.commit !== request.commit) {
    const advice = `Release a new version, as with "${bumpCommand(context, "patch", { tag: true })}"`;
    throw versionTaken(existing, remote && !published ? `${advice}, or delete the unpublished tag` : advice);
  }
  const { annotate, tag_message: template } = project.config.scm;
  const sign = await signsTags(context);
  const message = fill(template, messageValues(context, request.naming, request.previous));
  return {
    name: checkRefName("tag", name),
    message: annotate || sign ? message : undefined,
    sign,
    existing: existing && { object: existing.object, published: published !== undefined },
  };
}

export async function planAliases(
  context: Context,
  { naming: { version, format }, commit, push, force }: TagRequest,
): Promise<{ aliases: AliasStep[]; reconsider: Reconsider }> {
  const repo = context.repo();
  const names = aliasNames(context, version, format);
  const refs = (push ? await repo.remoteTags() : undefined) ?? await repo.tags();
  return {
    aliases: await decideAliases(context, { names, refs }, { version, commit, force }),
    reconsider: (refs, commit) => decideAliases(context, { names, refs }, { version, commit, force }),
  };
}

/** For several packages in one push. They take turns, as each may have to fetch. */
export function reconsiderAll(parts: Reconsider[]): Reconsider {
  return async (refs, commit) => {
    const aliases: AliasStep[] = [];
    for (const reconsider of parts) aliases.push(...await reconsider(refs, commit));
    return aliases;
  };
}

/** The tags and aliases of releases on one commit. */
export async function planTags(
  releases: Released[],
  where: Pick<TagRequest, "commit" | "push">,
): Promise<Pick<Plan, "tags" | "aliases"> & { reconsider: Reconsider }> {
  const refs: Pick<Plan, "tags" | "aliases"> = { tags: [], aliases: [] };
  const reconsiders: Reconsider[] = [];
  for (const { context, naming, previous } of releases) {
    const request = { ...where, naming, previous, force: false };
    refs.tags.push(await planVersionTag(context, request));
    const { aliases, reconsider } = await planAliases(context, request);
    refs.aliases.push(...aliases);
    reconsiders.push(reconsider);
  }
  return { ...refs, reconsider: reconsiderAll(reconsiders) };
}
