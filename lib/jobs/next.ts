import { bumpers } from "../commits/bumpers.ts";
import type { Commit } from "../commits/commit.ts";
import type { Declared } from "../rules/rule.ts";
import { numeral, plusOne } from "../schemes/numerals.ts";
import { parseVersion, quoteVersion } from "../schemes/parse.ts";
import type { Scheme, Step, Version } from "../schemes/scheme.ts";
import { hasSuffix } from "../schemes/steps.ts";
import { badInput, EXIT, hasCode, refusal, UserError } from "../support/errors.ts";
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
  /** Release a patch when no commit calls for a level. */
  allowNoCommit?: boolean;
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

  const offset = wish.step.prerelease && context.project.config.project.prerelease_offset;
  const step = { offset, ...wish.step };
  checkSuffix(scheme, step);
  const from = current ? parseDeclared(context, current) : beforeFirst(scheme);
  const commits = once(async () => {
    if (current) await fetchTagOf(context, from);
    return await unreleasedCommits(context, current && from);
  });
  const bump = await bumpers.get(spec.type).bump({ spec, scheme, current: from, step, commits });
  const version = parseVersion(scheme, withBuildNumber(context, from, bump.version));
  if (!current) return { ...bump, version: firstRelease(scheme, step, version) };
  // Only a suffix can lead down, or nowhere; Vertagus's level "tag" does so on purpose.
  if (hasSuffix(step)) checkRises(scheme, version, from, current);
  return { ...bump, current, version };
}

function checkSuffix(scheme: Scheme, step: Step): void {
  if (hasSuffix(step) && !scheme.takesSuffixes) {
    throw badInput({
      code: "bad-step",
      problem: `The ${scheme.name} scheme takes only a level, and no flag that adds a suffix`,
      next: `Give one of ${scheme.levels.join(", ")}`,
    });
  }
  if (
    step.metadata !== undefined && !scheme.parse(`${scheme.example}+${step.metadata}`.replace(/\s/g, "?"))
  ) {
    throw badInput({
      code: "bad-value",
      problem: `${quoteVersion(step.metadata)} cannot be the build metadata of a ${scheme.name} version`,
      next: "Use ASCII letters and digits, joined by dots or hyphens",
    });
  }
}

/** Where a project with no version steps from. A date has no zero, so it is a pre-release of today's. */
function beforeFirst(scheme: Scheme): Version {
  return scheme.parse(scheme.isDated ? `${scheme.first}-dev` : "0.0.0") ?? parseVersion(scheme, scheme.first);
}

/** A project starts no lower than the scheme's first version, or a pre-release of that. */
function firstRelease(scheme: Scheme, step: Step, proposed: Version): Version {
  if (scheme.isDated) return proposed;
  const lowest = hasSuffix(step)
    ? scheme.next(beforeFirst(scheme), { ...step, level: "minor" })
    : scheme.first;
  const first = parseVersion(scheme, lowest);
  return !step.level || scheme.compare(proposed, first) < 0 ? first : proposed;
}

/** App stores refuse an upload whose build number, the 4 of a pubspec's `1.2.3+4`, has not risen. */
function withBuildNumber({ project }: Context, from: Version, next: string): string {
  const build = project.manifests[0]?.type === "pubspec" && /\+(\d+)$/.exec(from.text)?.[1];
  return build && !next.includes("+") ? `${next}+${plusOne(numeral(build))}` : next;
}

function checkRises(scheme: Scheme, version: Version, from: Version, { place }: Declared): void {
  if (version.text === from.text) {
    throw new UserError(EXIT.noIncrement, {
      code: "no-increment",
      problem: `The version would stay at ${from.text}`,
      next: "Give a level, or another suffix",
    });
  }
  if (scheme.compare(version, from) >= 0) return;
  throw refusal({
    code: "version-lower",
    problem: `${version.text} is lower than the current version, ${from.text}, in the ${scheme.name} scheme`,
    place,
    next: from.isPrerelease
      ? "Give a later --prerelease, or a level with --increment-mode exact"
      : 'Give a level too, such as "patch"',
  });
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
