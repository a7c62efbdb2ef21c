import { badInput, EXIT, type UserError } from "../support/errors.ts";
import { suggestion } from "../support/suggest.ts";

/** One of our exit codes, or an error's `code` or `code/variant`. */
export type Silenced = number | string;

/** Commitizen's failures, each with its number and the same failures here. Some cannot happen here. */
const COMMITIZEN: Record<string, [number, ...Silenced[]]> = {
  EXPECTED_EXIT: [0],
  NO_COMMITIZEN_FOUND: [1, "unknown-style", "unknown-convention"],
  NOT_A_GIT_PROJECT: [2, "no-repository"],
  NO_COMMITS_FOUND: [3, EXIT.noCommits],
  NO_VERSION_SPECIFIED: [4, "no-version"],
  NO_PATTERN_MAP: [5, "missing-level"],
  BUMP_COMMIT_FAILED: [6, "commit-failed/release", "hook-failed/commit"],
  BUMP_TAG_FAILED: [7, "already-released"],
  NO_ANSWERS: [8],
  COMMIT_ERROR: [9, "commit-failed/staged", "cannot-commit", "unmerged-files"],
  NO_COMMIT_BACKUP: [10, "no-saved-message"],
  NOTHING_TO_COMMIT: [11, "nothing-staged"],
  CUSTOM_ERROR: [12],
  NO_COMMAND_FOUND: [13, "nothing-to-check"],
  INVALID_COMMIT_MSG: [14, "bad-commits", "bad-message", "empty-message"],
  MISSING_CZ_CUSTOMIZE_CONFIG: [15, "bad-config/customize"],
  NO_REVISION: [16, "untagged-release"],
  CURRENT_VERSION_NOT_FOUND: [17, "inconsistent-version"],
  INVALID_COMMAND_ARGUMENT: [18, "bad-argument", "bad-value"],
  INVALID_CONFIGURATION: [19, "bad-config"],
  NOT_ALLOWED: [20, "conflicting-flags"],
  NO_INCREMENT: [21, EXIT.noIncrement],
  UNRECOGNIZED_CHARACTERSET_ENCODING: [22, "bad-encoding"],
  GIT_COMMAND_ERROR: [23, "git-failed"],
  INVALID_MANUAL_VERSION: [24, "bad-version", "unknown-level"],
  INIT_FAILED: [25],
  RUN_HOOK_FAILED: [26, "hook-failed/config"],
  VERSION_PROVIDER_UNKNOWN: [27, "unknown-provider"],
  VERSION_SCHEME_UNKNOWN: [28, "unknown-scheme"],
  CHANGELOG_FORMAT_UNKNOWN: [29, "unknown-changelog-format", "unknown-format"],
  CONFIG_FILE_NOT_FOUND: [30, "missing-config/file"],
  CONFIG_FILE_IS_EMPTY: [31, "missing-config/section"],
  COMMIT_MESSAGE_LENGTH_LIMIT_EXCEEDED: [32, "message-too-long"],
};

/** The failures that the values of `--no-raise` name. */
export function silencedBy(lists: string[]): Silenced[] {
  return lists.flatMap((list) => list.split(",")).map((item) => item.trim()).filter(Boolean).flatMap(named);
}

export function isSilenced({ exit, about: { code, variant } }: UserError, silenced: Silenced[]): boolean {
  return [exit, code, `${code}/${variant}`].some((name) => silenced.includes(name));
}

function named(item: string): Silenced[] {
  if (/^\d+$/.test(item)) {
    const exit = Number(item);
    // Where both tools use a number, it keeps our meaning. Commitizen's is reached by its name.
    const isOurs = Object.values<number>(EXIT).includes(exit);
    return !isOurs && Object.values(COMMITIZEN).find(([number]) => number === exit)?.slice(1) || [exit];
  }
  const name = item.toUpperCase();
  if (Object.hasOwn(COMMITIZEN, name)) return COMMITIZEN[name]!.slice(1);
  throw badInput({
    code: "bad-value",
    problem: `--no-raise has the unknown exit code "${item}"`,
    next: suggestion(item, Object.keys(COMMITIZEN), "Give numbers with commas between, as in 3,21"),
  });
}
