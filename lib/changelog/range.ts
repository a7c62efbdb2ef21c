import type { Version } from "../schemes/scheme.ts";
import { EXIT, UserError } from "../support/errors.ts";
import { type Tagging, tagOfVersion, versionOfName, type VersionTag } from "../tags/versions.ts";

/** A version as users give it: bare, or spelled as a tag. */
export function versionNamed(text: string, tagging: Tagging): Version | undefined {
  return versionOfName(text, tagging) ?? tagging.scheme.parse(text.replace(/^v(?=\d)/i, ""));
}

/** The tag with this name or version. `1.2` is the highest `1.2.x`. */
export function tagNamed(
  text: string,
  tags: readonly VersionTag[],
  tagging: Tagging,
): VersionTag | undefined {
  const version = versionNamed(text, tagging);
  const line = /^v?(\d+(?:\.\d+)?)$/.exec(text)?.[1]?.split(".").map(Number);
  return tags.find((tag) => tag.name === text) ??
    (line && tags.find((tag) => line.every((number, at) => tag.version.release[at] === number))) ??
    (version && tagOfVersion(version, tags, tagging.scheme));
}

export interface VersionRange {
  /** Both are included. An absent one leaves that end open. */
  oldest?: VersionTag;
  newest?: VersionTag;
}

/** Reads `V`, `V1..V2`, `V1..` or `..V2`. */
export function readRange(text: string, tags: readonly VersionTag[], tagging: Tagging): VersionRange {
  const ends = text.split(/\.{2,3}/);
  if (ends.length > 2 || !ends.some(Boolean)) throw unknownRange(`"${text}" is no range of versions`, tags);
  const found = ends.map((end) => {
    const tag = end ? tagNamed(end, tags, tagging) : undefined;
    if (end && !tag) throw unknownRange(`The version "${end}" has no tag`, tags);
    return tag;
  });
  const [oldest, newest] = [found[0], found.at(-1)];
  if (oldest && newest && tagging.scheme.compare(oldest.version, newest.version) > 0) {
    throw unknownRange(`The range "${text}" starts above its end`, tags);
  }
  return { oldest, newest };
}

function unknownRange(problem: string, tags: readonly VersionTag[]): UserError {
  const example = tags[0] ? `, such as ${tags.at(-1)!.version.text}..${tags[0].version.text}` : "";
  return new UserError(EXIT.noCommits, {
    code: "unknown-range",
    problem,
    next: `Give one released version or LOW..HIGH${example}. For other revisions use --from and --to`,
  });
}
