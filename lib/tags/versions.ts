import type { Scheme, Version } from "../schemes/scheme.ts";
import { type Alias, aliasTag } from "./aliases.ts";
import type { TagFormat } from "./format.ts";

export interface TagRef {
  name: string;
  /** What the ref holds: a tag object or, for a lightweight tag, the commit. */
  object: string;
  commit: string;
}

export interface VersionTag extends TagRef {
  version: Version;
  format: TagFormat;
}

/** How one project's tags are told from all others. */
export interface Tagging {
  scheme: Scheme;
  /** The formats that count. New tags use the first, unless `followsHighest`. */
  formats: [TagFormat, ...TagFormat[]];
  /** No format is configured, so new tags are spelled like the highest one. */
  followsHighest: boolean;
  /** The aliases of every stage. */
  aliases: Alias[];
}

function readTag(ref: TagRef, { formats, scheme, aliases }: Tagging): VersionTag | undefined {
  for (const format of formats) {
    const version = format.read(ref.name, scheme);
    if (!version) continue;
    const isAlias = version.release.length < 3 &&
      aliases.some((alias) => aliasTag(alias, version, format) === ref.name);
    return isAlias ? undefined : { name: ref.name, object: ref.object, commit: ref.commit, version, format };
  }
  return undefined;
}

/** `v1.2` on the commit of `v1.2.3` is an alias, even when no config says so. */
function abbreviates(short: VersionTag, long: VersionTag): boolean {
  return short.commit === long.commit && !long.version.isPrerelease && long.name.startsWith(`${short.name}.`);
}

/** The tags that are versions, highest first. */
export function versionTags(refs: readonly TagRef[], tagging: Tagging): VersionTag[] {
  const tags: VersionTag[] = [];
  for (const ref of refs) {
    const tag = readTag(ref, tagging);
    if (tag) tags.push(tag);
  }
  const long = tags.filter((tag) => tag.version.release.length >= 3);
  const rank = (tag: VersionTag): number => tagging.formats.indexOf(tag.format);
  return tags
    .filter((tag) => tag.version.release.length >= 3 || !long.some((other) => abbreviates(tag, other)))
    .sort((a, b) => tagging.scheme.compare(b.version, a.version) || rank(a) - rank(b));
}

/** The format of the next tag, given the version tags so far. */
export function formatForNew(tagging: Tagging, tags: readonly VersionTag[]): TagFormat {
  return (tagging.followsHighest ? tags[0]?.format : undefined) ?? tagging.formats[0];
}

/** The version that a name spells in the first format that fits, be it an alias or not. */
export function versionOfName(name: string, { formats, scheme }: Tagging): Version | undefined {
  for (const format of formats) {
    const version = format.read(name, scheme);
    if (version) return version;
  }
  return undefined;
}

/** Build metadata has no order, but it tells releases apart. */
export function hasSameBuild(a: Version, b: Version): boolean {
  return a.text.split("+")[1] === b.text.split("+")[1];
}

/** The tag that a version has, in any format that counts. Build metadata tells versions apart here. */
export function tagOfVersion(
  version: Version,
  tags: readonly VersionTag[],
  scheme: Scheme,
): VersionTag | undefined {
  const same = tags.filter((tag) => scheme.compare(tag.version, version) === 0);
  return same.find((tag) => tag.name === tag.format.tagOf(version)) ??
    same.find((tag) => hasSameBuild(tag.version, version));
}

/** Both lists as one. Where a name is in both, `preferred` has it right. */
export function mergeTags(preferred: readonly TagRef[], others: readonly TagRef[]): TagRef[] {
  return [...new Map([...others, ...preferred].map((tag) => [tag.name, tag])).values()];
}
