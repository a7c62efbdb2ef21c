// The bumpers that take the level from the commits, unless one is given.
import type { Scheme, Step } from "../schemes/scheme.ts";
import { hasSuffix } from "../schemes/steps.ts";
import { badInput, EXIT, refusal, UserError } from "../support/errors.ts";
import { suggestion } from "../support/suggest.ts";
import type { Bump, Bumper, BumpRequest, Unreleased } from "./bumpers.ts";
import { type Commit, type Level, LEVELS, rankOf, shortId, subjectOf } from "./commit.ts";
import type { Convention } from "./convention.ts";

interface Call {
  level?: Level;
  cause?: Commit;
}

/** The highest level among the commits that count, and the newest commit that calls for it. */
function highestCall(convention: Convention, commits: Commit[], majorVersionZero: boolean): Call {
  let call: Call = {};
  for (const cause of convention.counted?.(commits) ?? commits) {
    const level = convention.levelOf?.(cause, { majorVersionZero });
    if (rankOf(level) > rankOf(call.level)) call = { level, cause };
  }
  return call;
}

function missingLevel(problem: string, { scheme, step }: BumpRequest): UserError {
  const flag = step.prerelease ? ` --prerelease ${step.prerelease}` : step.local ? " --local-version" : "";
  const level = scheme.levels.includes("patch") ? "patch" : scheme.levels[0];
  return badInput({ code: "missing-level", problem, next: `Run "tagwright bump ${level}${flag}"` });
}

export function noCommits({ since }: Unreleased): UserError {
  return new UserError(EXIT.noCommits, {
    code: "no-commits",
    problem: since ? `There is no commit since ${since.name}` : "There is no commit yet",
    next: 'Commit a change, or give a level, as in "tagwright bump patch"',
  });
}

export function noIncrement(
  { commits: { length }, since }: Unreleased,
  exit: number = EXIT.noIncrement,
): UserError {
  const range = since ? ` since ${since.name}` : "";
  return new UserError(exit, {
    code: "no-increment",
    problem: length === 1
      ? `The one commit${range} calls for no release`
      : `None of the ${length} commits${range} calls for a release`,
    next: '"tagwright info" tells which do. To release anyway, give a level, as in "tagwright bump patch"',
  });
}

function givenLevel({ scheme, current, step }: BumpRequest, level: string): Bump {
  if (scheme.levels.includes(level)) return { version: scheme.next(current, step), level };
  throw badInput({
    code: "unknown-level",
    problem: `"${level}" is neither a level nor a version of the ${scheme.name} scheme`,
    next: suggestion(level, scheme.levels),
  });
}

/** A scheme with fewer numbers raises its smallest one for a smaller change. */
function stepAt(scheme: Scheme, step: Step, level: Level | undefined): Step {
  return {
    ...step,
    level: level && (LEVELS.slice(rankOf(level)).find((each) => scheme.levels.includes(each)) ?? level),
  };
}

/** Whether the step leads to another version with no level: by a finished pre-release or a suffix. */
function movesWithoutLevel({ current, step }: BumpRequest): boolean {
  return current.isPrerelease || !step.prerelease && (step.dev ?? step.metadata) !== undefined;
}

/** What every one of these bumpers does before it needs the commits. */
function withCommits(decide: (request: BumpRequest, unreleased: Unreleased) => Bump): Bumper["bump"] {
  return async (request) => {
    const { scheme, current, step } = request;
    if (step.level !== undefined) return givenLevel(request, step.level);
    if (scheme.isDated) return { version: scheme.next(current, step) };
    if (request.hasHistory) return decide(request, await request.unreleased());
    if (movesWithoutLevel(request)) return { version: scheme.next(current, step) };
    throw missingLevel("No level is given, and outside a git repository no commit can tell one", request);
  };
}

function decideBy(name: string, request: BumpRequest, unreleased: Unreleased): Bump {
  const { scheme, current, step } = request;
  const { commits, isTagged, since } = unreleased;
  const isZero = request.majorVersionZero && current.release[0] === 0;
  const call = highestCall(request.convention(name), commits, isZero);
  const level = call.level ?? (request.allowNoCommit ? "patch" : undefined);
  const raised = stepAt(scheme, step, level);

  // A version that was raised and not yet released already answers for these commits, or for some of them.
  const isAhead = since && !isTagged && !current.isPrerelease && !step.local &&
    scheme.compare(current, since.version) > 0;
  if (isAhead) {
    const needed = level && scheme.parse(scheme.next(since.version, { level: raised.level }));
    if (needed && scheme.compare(needed, current) >= 0) {
      const isSame = scheme.compare(needed, current) === 0 && !hasSuffix(step);
      return { ...call, level, version: isSame ? current.text : scheme.next(since.version, raised) };
    }
    return { ...call, level, version: hasSuffix(step) ? scheme.next(current, step) : current.text };
  }
  if (level || movesWithoutLevel(request)) return { ...call, level, version: scheme.next(current, raised) };
  throw commits.length === 0 ? noCommits(unreleased) : noIncrement(unreleased);
}

/** The bumper that reads commits as the convention of that name does. */
export function bumperOf(name: string, summary: string): Bumper {
  return {
    summary,
    readsLevels: true,
    bump: withCommits((request, unreleased) => decideBy(name, request, unreleased)),
  };
}

function refuseHiddenMajor({ current }: BumpRequest, { level, cause }: Call): void {
  if (level !== "major") return;
  throw refusal({
    code: "major-version-zero",
    problem:
      `major_version_zero would release a breaking change as a minor one, and ${current.text} is past 0.x`,
    details: cause && [`${shortId(cause.id)} ${subjectOf(cause.message)}`],
    next: 'Turn major_version_zero off, or give a level, as in "tagwright bump major"',
  });
}

function decideAsCommitizen(request: BumpRequest, unreleased: Unreleased): Bump {
  const { scheme, current, step, allowNoCommit, majorVersionZero } = request;
  const { commits } = unreleased;
  const convention = request.convention();
  if (commits.length === 0 && !current.isPrerelease && !allowNoCommit) throw noCommits(unreleased);
  if (!convention.levelOf) {
    throw missingLevel("No level is given, and this convention's messages name none", request);
  }
  if (majorVersionZero && current.release[0] !== 0) {
    refuseHiddenMajor(request, highestCall(convention, commits, false));
  }
  const call = highestCall(convention, commits, majorVersionZero);
  if (!call.level && step.prerelease && !current.isPrerelease) {
    throw commits.length === 0 ? noCommits(unreleased) : noIncrement(unreleased, EXIT.noCommits);
  }
  const level = call.level ?? (allowNoCommit ? "patch" : undefined);
  if (!level && !movesWithoutLevel(request)) throw noIncrement(unreleased);
  return { ...call, level, version: scheme.next(current, stepAt(scheme, step, level)) };
}

export const commitizenBumper: Bumper = {
  summary: "As Commitizen does: the configured convention's levels, from the declared version's own tag on",
  readsLevels: true,
  startsAtOwnTag: true,
  bump: withCommits(decideAsCommitizen),
};
