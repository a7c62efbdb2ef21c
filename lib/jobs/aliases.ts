import { isOn } from "../git/settings.ts";
import { tagRef } from "../git/refs.ts";
import type { AliasStep } from "../plan/plan.ts";
import type { Version } from "../schemes/scheme.ts";
import { aliasTag } from "../tags/aliases.ts";
import type { TagFormat } from "../tags/format.ts";
import { type AliasTarget, decideMoves } from "../tags/moves.ts";
import { type TagRef, versionTags } from "../tags/versions.ts";
import { checkRefName } from "../git/names.ts";
import { versionsAt } from "./committed.ts";
import type { Context } from "./context.ts";

export async function signsTags({ project, repo }: Context): Promise<boolean> {
  return project.config.scm.sign ?? isOn(await repo().settings(), "tag.gpgsign");
}

/** The aliases that follow a version. Only a stage can ask for them on a pre-release. */
export function aliasNames({ project }: Context, version: Version, format: TagFormat): string[] {
  if (version.isPrerelease && !project.stage) return [];
  const names = project.aliases.map((alias) => checkRefName("tag", aliasTag(alias, version, format)));
  return [...new Set(names)].filter((name) => name !== format.tagOf(version));
}

/** What to do with each alias, given the tags where they are to be moved. */
export async function decideAliases(
  context: Context,
  { names, refs }: { names: string[]; refs: readonly TagRef[] },
  target: AliasTarget,
): Promise<AliasStep[]> {
  if (names.length === 0) return [];
  const carried = await carriedVersions(context, refs, refs.filter((ref) => names.includes(ref.name)));
  const sign = await signsTags(context);
  return decideMoves(names, target, { scheme: context.project.scheme, refs, carried })
    .map((move) => ({ ...move, sign }));
}

/** The version of each alias's commit: its highest version tag, else what its manifest says. */
async function carriedVersions(
  { project, repo }: Context,
  refs: readonly TagRef[],
  aliases: TagRef[],
): Promise<Map<string, Version>> {
  const commits = new Set(aliases.map((alias) => alias.commit));
  const tags = versionTags(refs.filter((ref) => commits.has(ref.commit)), project.tagging);
  const carried = new Map(tags.reverse().map((tag) => [tag.commit, tag.version]));
  const [manifest] = project.manifests;
  const untagged = aliases.filter((alias) => !carried.has(alias.commit));
  if (!manifest || untagged.length === 0) return carried;

  const here = new Set((await repo().tags()).map((tag) => tag.commit));
  await repo().fetch(untagged.filter((alias) => !here.has(alias.commit)).map((alias) => tagRef(alias.name)));
  const texts = await versionsAt(repo(), manifest, untagged.map((alias) => alias.commit));
  texts.forEach((text, index) => {
    const version = typeof text === "string" && project.scheme.parse(text);
    if (version) carried.set(untagged[index]!.commit, version);
  });
  return carried;
}
