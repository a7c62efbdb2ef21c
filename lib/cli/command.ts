import type { Problem, UserError } from "../support/errors.ts";

export interface Flag {
  /** One line for the help. */
  help: string;
  /** Other spellings, with their dashes: `-s`, `-pr`, `--files-only`. The help shows the first short one. */
  also?: string[];
  /** What the help calls its value. With none, the flag is a switch. */
  value?: string;
  /** `each` may be repeated, `many` takes every word up to the next flag, and `optional` may stand bare. */
  takes?: "each" | "many" | "optional";
  /** The values that it allows, in lower case. They match in any case. */
  choices?: readonly string[];
  /** Works, but stays out of the help. */
  hidden?: boolean;
}

/** By long name, without the dashes. */
export type Flags = Record<string, Flag>;

export interface Command {
  /** The arguments as the help shows them, such as `[LEVEL | VERSION]`. */
  usage?: string;
  /** The least and the most arguments. None unless given. */
  count?: [number, number];
  /** Whether the words after `--` go to `Call.rest`. Otherwise they are arguments. */
  passesOn?: boolean;
  /** What the help says below the summary. */
  about?: string;
  /** By their heading in the help. */
  flags?: Record<string, Flags>;
  /** What to type after `tagwright`, and what that does. */
  examples: [string, string][];
  run(call: Call): Result | Promise<Result>;
}

/** One command line, parsed. Flags go by their long name, global ones included. */
export interface Call {
  /** The command's main name, however it was spelled. */
  command: string;
  /** Absolute, after `--cwd`. */
  cwd: string;
  args: string[];
  rest: string[];
  has(flag: string): boolean;
  /** The last value given. */
  text(flag: string): string | undefined;
  /** Undefined when the flag is absent, which differs from empty. */
  list(flag: string): string[] | undefined;
  /** Refuses anything but a whole number from 0 up. */
  integer(flag: string): number | undefined;
  /** Refuses a call that has more than one of these flags. */
  atMostOne(...flags: string[]): void;
}

export interface Result {
  /** For stdout. Each gets a line end, and none may hold a colour. */
  lines: string[];
  /** What `--json` prints instead. */
  json: Record<string, unknown>;
  /** The command has a result and failed all the same, as when a rule says no. */
  failure?: UserError;
  /** What GitHub Actions marks in the files, in place of the failure itself. */
  annotations?: Problem[];
}
