import { bumpers, type Unreleased } from "../commits/bumpers.ts";
import type { Commit } from "../commits/commit.ts";
import { conventionOf } from "../commits/conventions/table.ts";
import type { Declared } from "../rules/rule.ts";
import { numeral, plusOne } from "../schemes/numerals.ts";
import { parseVersion, quoteVersion } from "../schemes/parse.ts";
import type { Scheme, Step, Version } from "../schemes/scheme.ts";
import { hasSuffix } from "../schemes/steps.ts";
import { badInput, EXIT, refusal, UserError } from "../support/errors.ts";
import type { Context } from "./context.ts";
import { findDeclared, noVersionYet, parseDeclared } from "./declared.ts";
import { findTagOf, readUnreleased } from "./unreleased.ts";

/** What the user asked for: an exact version, or a step from the current one. */
export interface Wish {
  version?: string;
  step: Step;
  /** Release a patch when no commit calls for a level. */
  allowNoCommit?: boolean;
  /** A version to start from, in place of the declared one. */
  from?: Declared;
}

export interface Choice {
  /** None before the first release of a project whose tags are its version. */
  current?: Declared;
  version: Version;
  level?: string;
  /** The commit that called for the level. */
  cause?: Commit;
}

/** `known` spares a caller that has read the unreleased commits a second reading. */
export async function chooseVersion(context: Context, wish: Wish, known?: Unreleased): Promise<Choice> {
  const { scheme, bumper: spec, config, convention } = context.project;
  const current = wish.from ?? await findDeclared(context);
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
  const bump = await bumpers.get(spec.type).bump({
    spec,
    scheme,
    current: from,
    step,
    allowNoCommit: wish.allowNoCommit ?? false,
    majorVersionZero: config.project.major_version_zero,
    convention: (name = config.commits.convention) =>
      name === config.commits.convention ? convention : conventionOf({ ...config.commits, convention: name }),
    hasHistory: context.isInRepository(),
    async unreleased() {
      if (current && !known) await findTagOf(context, from);
      return known ?? await readUnreleased(context, current && from);
    },
  });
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
      : `Give a level too, such as "patch". If ${from.text} was never released, undo that bump first`,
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

/** `--major-version-zero` says nothing about a version from 1.0.0 on, so asking for it is a mistake. */
export async function refuseFromOneOn(context: Context): Promise<void> {
  const current = await findDeclared(context);
  if (!current || parseDeclared(context, current).release[0] === 0) return;
  throw badInput({
    code: "conflicting-flags",
    problem: `--major-version-zero is for 0.x versions, and the current one is ${current.text}`,
    place: current.place,
    next: "Leave the flag out, or give the level that you want",
  });
}
