import type { Place } from "../support/errors.ts";
import type { Described } from "../support/table.ts";
import type { Change } from "./changes.ts";
import type { Commit, Level } from "./commit.ts";
import type { Form, Question } from "./form.ts";

/** From a pattern or a category to the level that it calls for. The first that fits wins. */
export type LevelMap = Record<string, Level | "none">;

/** The config's `commits`. Patterns have Python's syntax, and the path is absolute. */
export interface CommitsConfig {
  convention: string;
  trailer: string;
  categories?: LevelMap;
  schema_pattern?: string;
  bump_pattern?: string;
  bump_map?: LevelMap;
  bump_map_major_version_zero?: LevelMap;
  questions?: Question[];
  message_template?: string;
  example?: string;
  schema?: string;
  info?: string;
  info_path?: string;
  allowed_prefixes: string[];
  allow_abort: boolean;
  /** 0 is no limit. */
  message_length_limit: number;
  retry_after_failure: boolean;
  always_signoff: boolean;
  breaking_change_exclamation_in_title: boolean;
  use_shortcuts: boolean;
}

/** What is wrong with a message. */
export interface Fault {
  problem: string;
  /** The offsets in the message of the part to point at. */
  start?: number;
  end?: number;
  /** The same message put right, where that can be told. */
  corrected?: string;
}

/** One way of writing commit messages, set up by a config. */
export interface Convention {
  example: string;
  schema: string;
  info: string;
  /** Of a trimmed message that is not empty and has no allowed prefix. */
  check(message: string): Fault | undefined;
  /** Absent when messages say nothing about the version. */
  levelOf?(commit: Commit, options: { majorVersionZero: boolean }): Level | undefined;
  /** The commits of a range, newest first, that count toward a release. Default: all. */
  counted?(commits: Commit[]): Commit[];
  /** What the notes say of a commit, or undefined if it does not follow the convention. Default: its subject. */
  changesOf?(commit: Commit): Change[] | undefined;
  /** From a type to its section's title, in order. Other types are left out. Default: a section for each. */
  sections?: Record<string, string>;
  /** Lazy, as only `commit` asks. */
  form(): Promise<Form>;
}

export type PlaceOf = (value: string) => Place | undefined;

export interface ConventionType extends Described {
  /** The bumper of a config that names none. */
  bumper: string;
  /** `placeOf` tells where a value stands in the config file, for errors. */
  create(config: CommitsConfig, placeOf?: PlaceOf): Convention;
}
