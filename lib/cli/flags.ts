import { badInput } from "../support/errors.ts";
import type { Command, Flag, Flags } from "./command.ts";

/** These work before or after any command. */
export const GLOBAL_FLAGS: Flags = {
  "config": { help: "Read this config file", also: ["-c"], value: "FILE" },
  "cwd": { help: "Run as if started in this folder", value: "DIR" },
  "package": { help: "In a monorepo, work on this package", value: "NAME", takes: "each" },
  "json": { help: "Print one JSON object, on failure too" },
  "dry-run": { help: "Show what would change, and change nothing" },
  "offline": { help: "Use local tags and history only" },
  "no-plugins": { help: "Load none of the project's plugins" },
  "no-raise": {
    help: "Exit with 0 in place of these exit codes, such as 3,21",
    also: ["-nr"],
    value: "CODES",
    takes: "each",
  },
  "verbose": { help: "Log each step to stderr", also: ["--debug"] },
  "help": { help: "Show the help", also: ["-h"] },
};

/** These work only before the command. Their values reach it by their long name, as any flag's do. */
export const LEADING_FLAGS: Flags = {
  "version": { help: "Print tagwright's own version" },
  "commit-style": {
    help: "Commitizen's name for a convention",
    also: ["-n", "--name"],
    value: "STYLE",
    hidden: true,
  },
};

/** Flags of `max`, `sort`, `next` and `limit` that also work before the command, where VerNum has them. */
export const FILTER_LEADING_FLAGS: Flags = {
  "scheme": { help: "How versions are read and ordered; see list-schemes", value: "SCHEME" },
  "format": { help: "The format of calver, such as YY.0M.MICRO; implies that scheme", value: "FORMAT" },
  "input": { help: "Read this file in place of stdin", also: ["--stream"], value: "FILE" },
};

/** Refuses a filter's flag before a command that has no such flag, and would silently ignore it. */
export function checkLeadingFlags(given: Iterable<string>, name: string, command: Command): void {
  for (const flag of given) {
    if (!Object.hasOwn(FILTER_LEADING_FLAGS, flag) || flagsAfter(command).has(`--${flag}`)) continue;
    throw badInput({
      code: "unknown-flag",
      problem: `${name} has no flag --${flag}: it belongs to max, sort, next and limit`,
      next: `Run "tagwright ${name} --help" to see its flags`,
    });
  }
}

export interface NamedFlag extends Flag {
  /** The long name, without the dashes. */
  name: string;
}

/** Flags by each way to type them, dashes included. */
export type Spellings = Map<string, NamedFlag>;

/** Where two tables have the same spelling, the later one wins. */
function spellingsOf(...tables: Flags[]): Spellings {
  const spellings: Spellings = new Map();
  for (const [name, flag] of tables.flatMap((table) => Object.entries(table))) {
    for (const spelling of [`--${name}`, ...flag.also ?? []]) spellings.set(spelling, { ...flag, name });
  }
  return spellings;
}

export function flagsBeforeCommand(): Spellings {
  return spellingsOf(GLOBAL_FLAGS, LEADING_FLAGS, FILTER_LEADING_FLAGS);
}

export function flagsAfter(command: Command): Spellings {
  return spellingsOf(GLOBAL_FLAGS, ...Object.values(command.flags ?? {}));
}
