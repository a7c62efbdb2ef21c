import { bumpers, type Unreleased } from "../commits/bumpers.ts";
import type { Commit } from "../commits/commit.ts";
import type { Version } from "../schemes/scheme.ts";
import { hasCode } from "../support/errors.ts";
import { report } from "../support/report.ts";
import { tagOfVersion } from "../tags/versions.ts";
import type { Context } from "./context.ts";
import { commitsBetween, fetchedTags, highestInScope, historyTags } from "./history.ts";
import { readPrevious } from "./previous.ts";
import { checkTagSpelling } from "./tag_spelling.ts";

const remembered = new WeakMap<Context, Map<string, Promise<Commit[]>>>();

/** Deciding a workspace's moves asks again for each package, and its range can be most of the history. */
function commitsAfter(context: Context, from: string[]): Promise<Commit[]> {
  const ranges = remembered.get(context) ?? new Map<string, Promise<Commit[]>>();
  const key = from.join();
  remembered.set(context, ranges.set(key, ranges.get(key) ?? commitsBetween(context, from)));
  return ranges.get(key)!;
}

/** The commits that neither the current version's tag nor the previous version's contains. */
export async function readUnreleased(context: Context, current: Version | undefined): Promise<Unreleased> {
  const tags = await historyTags(context);
  const { scheme, config, bumper } = context.project;
  const own = current && tagOfVersion(current, tags, scheme);
  const isTagged = own !== undefined;
  if (bumpers.get(bumper.type).startsAtOwnTag) {
    return { commits: await commitsAfter(context, own ? [own.commit] : []), isTagged, since: own };
  }
  const onBranch = !own && config.scm.version_strategy === "branch" && config.scm.target_branch
    ? scheme.parse((await readPrevious(context, historyTags))!.text)
    : undefined;
  const previous = (onBranch && tagOfVersion(onBranch, tags, scheme)) ?? await highestInScope(context, tags);
  const commits = await commitsAfter(context, [own, previous].flatMap((tag) => tag?.commit ?? []));
  return { commits, isTagged, since: own ?? previous };
}

/** A declared version with no tag here may have one on the remote, and its commits must not count again. */
export async function findTagOf(context: Context, version: Version): Promise<void> {
  const { scheme, bumper } = context.project;
  const isTagged = tagOfVersion(version, await historyTags(context), scheme) !== undefined;
  try {
    if (!isTagged) await fetchedTags(context);
  } catch (error) {
    if (!hasCode(error, "remote-unreachable")) throw error;
    report.warn(`The remote cannot be reached, so ${version.text} is taken to have no tag, as in this clone`);
  }
  if (bumpers.get(bumper.type).startsAtOwnTag) await checkTagSpelling(context, version);
}
