import { bumpers } from "../commits/bumpers.ts";
import type { Commit } from "../commits/commit.ts";
import type { Declared } from "../rules/rule.ts";
import { parseVersion } from "../schemes/parse.ts";
import type { Step, Version } from "../schemes/scheme.ts";
import { hasCode, refusal } from "../support/errors.ts";
import { once } from "../support/once.ts";
import { report } from "../support/report.ts";
import { tagOfVersion } from "../tags/versions.ts";
import type { Context } from "./context.ts";
import { findDeclared, noVersionYet, parseDeclared } from "./declared.ts";
import { commitsBetween, fetchedTags, highestInScope, historyTags } from "./history.ts";
import { readPrevious } from "./previous.ts";

/** What the user asked for: an exact version, or a step from the current one. */
export interface Wish {
  version?: string;
  step: Step;
}

export interface Choice {
  /** None before the first release of a project whose tags are its version. */
  current?: Declared;
  version: Version;
  level?: string;
  /** The commit that called for the level. */
  cause?: Commit;
}

/** The commits that neither the current version's tag nor the previous version's contains. */
export async function unreleasedCommits(context: Context, current: Version | undefined): Promise<Commit[]> {
  const tags = await historyTags(context);
  const { scheme, config } = context.project;
  const own = current && tagOfVersion(current, tags, scheme);
  const onBranch = !own && config.scm.version_strategy === "branch" && config.scm.target_branch
    ? scheme.parse((await readPrevious(context, historyTags))!.text)
    : undefined;
  const previous = (onBranch && tagOfVersion(onBranch, tags, scheme)) ?? await highestInScope(context, tags);
  return await commitsBetween(context, [own, previous].flatMap((tag) => tag?.commit ?? []));
}

/** A declared version with no tag here may have one on the remote, and its commits must not count again. */
async function fetchTagOf(context: Context, version: Version): Promise<void> {
  if (tagOfVersion(version, await historyTags(context), context.project.scheme)) return;
  try {
    await fetchedTags(context);
  } catch (error) {
    if (!hasCode(error, "remote-unreachable")) throw error;
    report.warn(`The remote cannot be reached, so ${version.text} is taken to have no tag, as in this clone`);
  }
}

export async function chooseVersion(context: Context, wish: Wish): Promise<Choice> {
  const { scheme, bumper: spec } = context.project;
  const current = await findDeclared(context);
  if (!current && !context.isInRepository()) throw noVersionYet(context);
  if (wish.version !== undefined) {
    const version = parseVersion(scheme, wish.version);
    // An exact version is also the way out of an empty or unreadable one.
    const floor = current && scheme.parse(current.text);
    if (floor && scheme.compare(version, floor) < 0) throw goesDown(version, current);
    return { current, version };
  }

  const first = parseVersion(scheme, scheme.first);
  const from = current ? parseDeclared(context, current) : scheme.parse("0.0.0") ?? first;
  const commits = once(async () => {
    if (current) await fetchTagOf(context, from);
    return await unreleasedCommits(context, current && from);
  });
  const bump = await bumpers.get(spec.type).bump({ spec, scheme, current: from, step: wish.step, commits });
  const version = parseVersion(scheme, bump.version);
  const isFirst = !current && (!wish.step.level || scheme.compare(version, first) < 0);
  return { ...bump, current, version: isFirst ? first : version };
}

function goesDown(version: Version, current: Declared): Error {
  return refusal({
    code: "version-lower",
    problem: `${version.text} is lower than the current version, ${current.text}`,
    place: current.place,
    next: current.place
      ? "Give a higher version. To take back a bump that was not released, edit the manifest"
      : 'Give a higher version, or for a fix to an older release set "tag_scope: merged" under scm',
  });
}
