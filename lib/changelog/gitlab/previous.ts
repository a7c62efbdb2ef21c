import { compareReleases, type Numeral, numeral } from "../../schemes/numerals.ts";
import { semver } from "../../schemes/semver.ts";
import { type Tagging, type TagRef, versionTags } from "../../tags/versions.ts";

/** The numbers of a final release's tag. Undefined for any other tag. */
export type TagReader = (name: string) => readonly Numeral[] | undefined;

const NUMBERS = ["major", "minor", "patch"];

/** Reads tags by `tag_regex`, or tells what is wrong with it. RE2 keeps the time linear. */
export async function regexReader(pattern: string): Promise<TagReader | { fault: string }> {
  const { RE2JS, RE2JSException } = await import("re2js");
  try {
    const regex = RE2JS.compile(pattern);
    const groups = regex.namedGroups();
    const lacking = NUMBERS.find((name) => !(name in groups));
    if (lacking) return { fault: `has no group (?P<${lacking}>...)` };
    return (name) => {
      const match = regex.matcher(name);
      if (!match.find() || ("pre" in groups && match.group("pre"))) return undefined;
      const digits = NUMBERS.map((group) => match.group(group) ?? "");
      return digits.every((each) => /^\d+$/.test(each)) ? digits.map(numeral) : undefined;
    };
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    return {
      fault: `is no RE2 pattern: ${error.message.replace("error parsing regexp: ", "").slice(0, 200)}`,
    };
  }
}

/** With no `tag_regex`: the project's own tag format if it states one, else SemVer after an optional `v`. */
export function defaultReader(tags: readonly TagRef[], tagging: Tagging): TagReader {
  if (tagging.followsHighest) {
    return (name) => {
      const version = semver.parse(name.replace(/^v/, ""));
      return version?.isPrerelease ? undefined : version?.numbers;
    };
  }
  const finals = versionTags(tags, tagging).filter(({ version }) => !version.isPrerelease);
  const numbers = new Map(finals.map(({ name, version }) => [name, version.release]));
  return (name) => numbers.get(name);
}

/** The highest final release below a version, whose own pre-release part is ignored. Ancestry plays no part. */
export function previousTag(version: string, tags: readonly TagRef[], read: TagReader): TagRef | undefined {
  const wanted = (/\d[\d.]*/.exec(version)?.[0] ?? "").split(".").filter(Boolean).map(numeral);
  let best: { tag: TagRef; numbers: readonly Numeral[] } | undefined;
  for (const tag of tags) {
    const numbers = read(tag.name);
    if (!numbers || compareReleases(numbers, wanted) >= 0) continue;
    if (!best || compareReleases(numbers, best.numbers) >= 0) best = { tag, numbers };
  }
  return best?.tag;
}
