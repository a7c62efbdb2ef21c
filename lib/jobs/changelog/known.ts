import { firstToMention } from "../../git/log.ts";
import type { Version } from "../../schemes/scheme.ts";
import { badInput } from "../../support/errors.ts";
import type { VersionTag } from "../../tags/versions.ts";
import type { Context } from "../context.ts";
import { tagsWithin } from "../history.ts";
import { nameVersion } from "../tagging.ts";

export interface Written {
  /** The versions that the file has a section for, from its top. */
  versions: Version[];
  tags: VersionTag[];
  tip: string;
  /** The version that is being made. */
  next?: Version;
}

/** The tags that have one of the versions. Both lists are sorted, so that thousands cost little. */
function tagsAmong({ project: { scheme } }: Context, tags: VersionTag[], versions: Version[]): VersionTag[] {
  const falling = versions.toSorted((a, b) => scheme.compare(b, a));
  let at = 0;
  return tags.filter(({ version }) => {
    while (falling[at] && scheme.compare(falling[at]!, version) > 0) at++;
    return falling[at] && scheme.compare(falling[at]!, version) === 0;
  });
}

/** Commitizen goes on from the file's first release, which must have a tag. */
export function newestWritten(context: Context, { versions, tags, next }: Written): VersionTag[] {
  const { changelog } = context.project.config;
  const merges = changelog.merge_prerelease && next && !next.isPrerelease;
  const newest = versions.find((version) => !merges || !version.isPrerelease);
  if (!newest) return [];
  const found = tagsAmong(context, tags, [newest]);
  if (found.length > 0) return found;
  throw badInput({
    code: "untagged-release",
    problem:
      `The changelog's newest release, ${newest.text}, has no tag, so there is no telling what came after`,
    place: { path: changelog.path },
    next: `Fetch or create the tag ${nameVersion(context, newest, tags).name}, or correct the heading`,
  });
}

/** The tags whose commits need not be read, as the file has them and every release before them. */
export async function allWritten(context: Context, written: Written): Promise<VersionTag[]> {
  const { versions, tags, tip, next } = written;
  const present = tagsAmong(context, tags, versions);
  if (present.length === 0) return [];
  const has = new Set(present);
  // A bump leaves out what is older than the whole file, which may have been cut on purpose.
  const older = tags.slice(tags.indexOf(present[0]!), next ? tags.indexOf(present.at(-1)!) : undefined);
  const absent = older.filter((tag) => !has.has(tag) && !tag.version.isPrerelease);
  const lowest = absent.length > 0 ? (await tagsWithin(context, tip, absent)).at(-1) : undefined;
  return lowest ? tags.slice(tags.indexOf(lowest)).filter((tag) => has.has(tag)) : present;
}

/**
 * Where the file's newest release ends when it was bumped and not tagged: at the commit that added its heading,
 * or at the tip while that is uncommitted. Without this its entries would be listed again.
 */
export async function untaggedEnd(context: Context, written: Written): Promise<string | undefined> {
  const { versions: [newest], tags: [highest], tip, next } = written;
  const { scheme, config } = context.project;
  if (!newest || highest && scheme.compare(newest, highest.version) <= 0) return undefined;
  if (next && scheme.compare(newest, next) >= 0) return undefined;
  const repo = context.repo();
  const path = repo.pathInTree(config.changelog.path);
  if (path === undefined) return undefined;
  if (!highest) await repo.completeHistory();
  const range = { to: [tip], from: highest ? [highest.commit] : [] };
  const added = await firstToMention(repo.git, range, path, newest.text);
  if (added || !highest) return added ?? tip;
  const wasThere = await firstToMention(repo.git, { to: [highest.commit], from: [] }, path, newest.text);
  return wasThere ? undefined : tip;
}
