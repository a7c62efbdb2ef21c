import type { Described } from "../support/table.ts";

/** What every scheme's versions have in common. A scheme adds its own fields. */
export interface Version {
  /** As it was written. */
  text: string;
  /** The leading numbers: `[1, 2, 3]` for `1.2.3-rc.1`. */
  release: readonly number[];
  /** Whether it comes before its release: an alpha, a candidate, a dev release or a snapshot. */
  isPrerelease: boolean;
}

/** How to get from one version to the next. */
export interface Step {
  /** One of the scheme's `levels`. With none, a pre-release is finished and a release stays. */
  level?: string;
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
  /** Undefined unless the whole text is a version of this scheme. */
  parse(text: string): V | undefined;
  /** A total order: negative when `a` is the lower. */
  compare(a: V, b: V): number;
  /** The usual spelling, without a leading `v`. */
  print(version: V): string;
  /** Throws a `UserError` when the step cannot apply. */
  next(version: V, step: Step): string;
}
