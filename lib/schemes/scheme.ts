import type { Described } from "../support/table.ts";

/** What every scheme's versions have in common. A scheme adds its own fields. */
export interface Version {
  /** As it was written. */
  text: string;
  /** The leading numbers: `[1, 2, 3]` for `1.2.3-rc.1`. */
  release: readonly number[];
  /** `release` as it is written, where zero padding is part of the version. */
  digits?: readonly string[];
  /** Whether it comes before its release: an alpha, a candidate, a dev release or a snapshot. */
  isPrerelease: boolean;
}

export const PHASES = ["alpha", "beta", "rc"] as const;
export type Phase = typeof PHASES[number];

export const MODES = ["linear", "exact"] as const;

/** How to get from one version to the next. */
export interface Step {
  /** One of the scheme's `levels`. With none, a pre-release is finished and a release stays. */
  level?: string;
  /** Under `exact`, a level raises a pre-release's numbers too. Default: `linear`. */
  mode?: typeof MODES[number];
  prerelease?: Phase;
  /** The number of a phase's first pre-release. Default: 0. */
  offset?: number;
  /** The number of a dev release. */
  dev?: number;
  /** What follows the `+`. */
  metadata?: string;
  /** Raise only the `+X.Y.Z` part, where there is one. */
  local?: boolean;
}

export interface Scheme<V extends Version = Version> extends Described {
  /** As configs and the table spell it. */
  name: string;
  /** A version of this scheme, for messages. */
  example: string;
  /** The version of a project's first release. */
  first: string;
  /** The increments that `next` takes. */
  levels: readonly string[];
  /** Whether `next` honours the rest of a `Step`, and not only its level. */
  takesSuffixes?: boolean;
  /** Whether the date decides the next version, so that a step with no level moves a release on too. */
  isDated?: boolean;
  /** Undefined unless the whole text is a version of this scheme. */
  parse(text: string): V | undefined;
  /** A total order: negative when `a` is the lower. */
  compare(a: V, b: V): number;
  /** The usual spelling, without a leading `v`. */
  print(version: V): string;
  /** As `next` would write it, in a scheme whose `print` keeps other spellings. */
  respell?(version: V): string;
  /** Throws a `UserError` when the step cannot apply. */
  next(version: V, step: Step): string;
}
