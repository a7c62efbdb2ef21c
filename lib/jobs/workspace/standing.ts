// Where one package stands, and what its own changes call for.
import type { Unreleased } from "../../commits/bumpers.ts";
import type { Declared } from "../../rules/rule.ts";
import { parseVersion } from "../../schemes/parse.ts";
import { PHASES, type Step, type Version } from "../../schemes/scheme.ts";
import { hasSuffix } from "../../schemes/steps.ts";
import { hasCode } from "../../support/errors.ts";
import type { Context } from "../context.ts";
import { findDeclared } from "../declared.ts";
import { type Choice, chooseVersion, type Wish } from "../next.ts";
import { findTagOf, readUnreleased } from "../unreleased.ts";

export interface Own {
  choice: Choice;
  kind: "commits" | "given" | "declared";
}

export interface Standing {
  context: Context;
  current?: Declared;
  /** `current`, where the scheme can read it. */
  version?: Version;
  /** None outside a repository. */
  unreleased?: Unreleased;
  /** The version is raised above the last tag, and waits for its own. */
  isAhead: boolean;
}

export async function readStanding(context: Context): Promise<Standing> {
  const { scheme } = context.project;
  const current = await findDeclared(context);
  const version = current && scheme.parse(current.text);
  if (!context.isInRepository()) return { context, current, version, isAhead: false };
  if (version) await findTagOf(context, version);
  const unreleased = await readUnreleased(context, version);
  const { since, isTagged } = unreleased;
  const isAhead = !!version && !!since && !isTagged && scheme.compare(version, since.version) > 0;
  return { context, current, version, unreleased, isAhead };
}

/** A level, a version or a suffix is for a package that the user named, or that has changed. */
export async function ownMove(standing: Standing, wish: Wish, isNamed: boolean): Promise<Own | undefined> {
  const { context, version, unreleased, isAhead } = standing;
  const isGiven = wish.version !== undefined || wish.step.level !== undefined;
  const isIdle = unreleased?.commits.length === 0 && !isAhead;
  const finishes = version?.isPrerelease && !hasSuffix(wish.step) && !isGiven;
  if (isIdle && !isNamed && !finishes) return undefined;
  try {
    const choice = await chooseVersion(context, wish, unreleased);
    const stays = choice.version.text === choice.current?.text;
    return { choice, kind: isGiven ? "given" : stays ? "declared" : "commits" };
  } catch (error) {
    if (hasCode(error, "no-commits", "no-increment")) return undefined;
    throw error;
  }
}

/** One step from `from`, at the level or else the scheme's smallest. */
export function stepFrom({ project }: Context, from: Version, step: Step): Version {
  const { scheme, config } = project;
  const known = [step.level, "patch", "minor", "major"].find((each) => scheme.levels.includes(each ?? ""));
  const suffix = scheme.takesSuffixes ? { offset: config.project.prerelease_offset, ...step } : {};
  return parseVersion(scheme, scheme.next(from, { ...suffix, level: scheme.isDated ? undefined : known }));
}

/** The least that a dependent gets. A pre-release stays one: another package's move does not finish it. */
export function patchOf({ context, version, isAhead }: Standing, { prerelease, dev }: Step): Version {
  const { scheme } = context.project;
  if (!version) return parseVersion(scheme, scheme.first);
  if (isAhead) return version;
  const letter = version.isPrerelease && /\d[-.]?(a|b|r)(?:lpha|eta|c)?[-.]?\d/.exec(version.text)?.[1];
  const phase = prerelease ?? PHASES.find((each) => each[0] === letter);
  return stepFrom(context, version, { level: "patch", prerelease: phase, dev });
}
