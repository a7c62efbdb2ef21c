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

const conventional: Bumper = {
  summary: "Takes a given level as it is, and finishes a pre-release",
  bump({ scheme, current, step }) {
    if (!step.level) {
      throw badInput({
        code: "missing-level",
        problem: "No level is given",
        next: 'Run "tagwright bump patch"',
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
