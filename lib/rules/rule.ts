import type { Allowances } from "../commits/checking.ts";
import type { Commit } from "../commits/commit.ts";
import type { CommitsConfig, Convention } from "../commits/convention.ts";
import type { Scheme } from "../schemes/scheme.ts";
import type { Place } from "../support/errors.ts";
import type { Described } from "../support/table.ts";

/** A rule as a config names it. */
export interface RuleSpec {
  type: string;
  config?: Record<string, unknown>;
}

/** A manifest's version. */
export interface Declared {
  text: string;
  /** Absent when the tags are the version. */
  place?: Place;
  /** The manifest's configured name, else its relative path. */
  name?: string;
  /** Another place in the same file that should hold this version, and does not. */
  stray?: { text: string; line: number };
}

export interface ChangelogFile {
  path: string;
  /** The path from the project's folder. */
  name: string;
  format: string;
  /** Absent when there is no such file. */
  text?: string;
}

export interface NewCommits {
  /** Newest first. */
  commits: Commit[];
  /** What makes them new, such as `not on main`. */
  scope: string;
  convention: Convention;
  config: CommitsConfig;
  allowed: Allowances;
}

export interface RuleContext {
  scheme: Scheme;
  declared: Declared;
  manifests: Declared[];
  /** `source` is where it was read, such as `tag v1.2.0` or `origin/main`. */
  previous?: { text: string; source: string };
  /** The command that bumps this project and stage, such as `tagwright bump 1.2.1 --stage-name prod`. */
  bumpCommand(argument: string): string;
  /** Whether tags on other branches count, so that a lower version may be a fix to an older line. */
  mayBeBackport: boolean;
  /** These two read, and load their code, only when a rule calls them. */
  changelog(): Promise<ChangelogFile>;
  newCommits(): Promise<NewCommits>;
}

export type Verdict =
  | { passed: true; message: string }
  | { passed: false; message: string; place?: Place; details?: string[]; fix: string };

export interface Rule extends Described {
  /** The parts of the context that cost a read. The caller fills them in only for a rule that asks. */
  needs?: readonly ("previous" | "manifests")[];
  /** Throws a `UserError` for a bad `config`. A bad version is a failed verdict. */
  check(context: RuleContext, config: Record<string, unknown>): Verdict | Promise<Verdict>;
}
