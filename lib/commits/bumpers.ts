import type { Scheme, Step, Version } from "../schemes/scheme.ts";
import { badInput } from "../support/errors.ts";
import { suggestion } from "../support/suggest.ts";
import { type Described, Table } from "../support/table.ts";
import type { Commit } from "./commit.ts";
import { semanticCommit, semverBumper } from "./vertagus_bumpers.ts";

export interface BumperSpec {
  type: string;
  /** The pre-release word of Vertagus's level `tag`. */
  tag?: string;
}

export interface BumpRequest {
  spec: BumperSpec;
  scheme: Scheme;
  current: Version;
  /** What the user asked for. */
  step: Step;
  /** The commits since the last version, newest first. Read only when asked for. */
  commits(): Promise<Commit[]>;
}

export interface Bump {
  version: string;
  level?: string;
  /** The commit that called for the level. */
  cause?: Commit;
}

export interface Bumper extends Described {
  bump(request: BumpRequest): Bump | Promise<Bump>;
}

/** Whether the step leads to another version with no level: by the date, a finished pre-release or a suffix. */
function movesWithoutLevel({ scheme, current, step }: BumpRequest): boolean {
  if (scheme.isDated || current.isPrerelease) return true;
  return !step.prerelease && (step.dev ?? step.metadata) !== undefined;
}

const conventional: Bumper = {
  summary: "Takes a given level as it is, and finishes a pre-release",
  bump(request) {
    const { scheme, current, step } = request;
    if (step.level === undefined) {
      if (movesWithoutLevel(request)) return { version: scheme.next(current, step) };
      const flag = step.prerelease
        ? ` --prerelease ${step.prerelease}`
        : step.local
        ? " --local-version"
        : "";
      throw badInput({
        code: "missing-level",
        problem: "No level is given",
        next: `Run "tagwright bump ${scheme.levels.includes("patch") ? "patch" : scheme.levels[0]}${flag}"`,
      });
    }
    if (!scheme.levels.includes(step.level)) {
      throw badInput({
        code: "unknown-level",
        problem: `"${step.level}" is neither a level nor a version of the ${scheme.name} scheme`,
        next: suggestion(step.level, scheme.levels),
      });
    }
    return { version: scheme.next(current, step), level: step.level };
  },
};

const none: Bumper = {
  summary: "Takes only an exact version; the default of a Vertagus file",
  bump() {
    throw badInput({
      code: "no-bumper",
      problem: "The config names no bumper",
      next: 'Set project.bumper, pass "--bumper semver", or give an exact version',
    });
  },
};

export const bumpers = new Table<Bumper>("bumper", {
  conventional,
  semver: semverBumper,
  semantic_commit: semanticCommit,
  none,
});
