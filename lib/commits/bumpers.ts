import type { Scheme, Step, Version } from "../schemes/scheme.ts";
import { badInput } from "../support/errors.ts";
import { type Described, Table } from "../support/table.ts";
import type { Commit } from "./commit.ts";
import type { Convention } from "./convention.ts";
import { bumperOf, commitizenBumper } from "./level_bumpers.ts";
import { semanticCommit, semverBumper } from "./vertagus_bumpers.ts";

export interface BumperSpec {
  type: string;
  /** The pre-release word of Vertagus's level `tag`. */
  tag?: string;
}

export interface Unreleased {
  /** Newest first. */
  commits: Commit[];
  /** Whether the current version has a tag. */
  isTagged: boolean;
  /** The tag that the commits follow. */
  since?: { name: string; version: Version };
}

export interface BumpRequest {
  spec: BumperSpec;
  scheme: Scheme;
  current: Version;
  /** What the user asked for. */
  step: Step;
  allowNoCommit: boolean;
  majorVersionZero: boolean;
  /** The convention of that name, or the configured one. */
  convention(name?: string): Convention;
  /** False outside a repository. */
  hasHistory: boolean;
  /** Read only when asked for. */
  unreleased(): Promise<Unreleased>;
}

export interface Bump {
  version: string;
  level?: string;
  /** The commit that called for the level. */
  cause?: Commit;
}

export interface Bumper extends Described {
  /** Its answer allows for a declared version that has no tag yet. */
  readsLevels?: boolean;
  /** Only the declared version's own tag ends the unreleased commits. With none, all are. */
  startsAtOwnTag?: boolean;
  bump(request: BumpRequest): Bump | Promise<Bump>;
}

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
  conventional: bumperOf("conventional", "Breaking is major, feat is minor, and fix and perf are patch"),
  labels: bumperOf("labels", "The highest label on a line of its own: major, minor or patch"),
  trailers: bumperOf("trailers", "The highest level among the categories in the commits' trailers"),
  commitizen: commitizenBumper,
  semver: semverBumper,
  semantic_commit: semanticCommit,
  none,
});
