import { escapePattern } from "../support/escape.ts";
import { aliasTag } from "../tags/aliases.ts";
import type { Tagging, TagRef, VersionTag } from "../tags/versions.ts";

const WILDCARD = /(\$\{\w+\}|\$\w+|\*+)/;

function patternOf(format: string): RegExp {
  const parts = format.split(WILDCARD).map((part, at) => {
    if (at % 2 === 0) return escapePattern(part);
    return /major|minor|patch/.test(part) ? "\\d+" : /version/.test(part) ? "v?\\d.*" : ".*";
  });
  return new RegExp(`^${parts.join("")}$`);
}

/** The names of the tags that are no version and no alias, and that fit none of the ignored formats. */
export function strayTags(
  refs: readonly TagRef[],
  versions: readonly VersionTag[],
  { aliases }: Tagging,
  ignored: string[],
): string[] {
  const known = new Set(
    versions.flatMap((
      { name, version, format },
    ) => [name, ...aliases.map((each) => aliasTag(each, version, format))]),
  );
  const patterns = ignored.map(patternOf);
  return refs.map(({ name }) => name).filter((name) =>
    !known.has(name) && !patterns.some((each) => each.test(name))
  );
}
