import { badInput, EXIT } from "../support/errors.ts";
import { suggestion } from "../support/suggest.ts";

const SHARED = new Map<string, number>([
  ["NO_COMMITS_FOUND", EXIT.noCommits],
  ["NO_INCREMENT", EXIT.noIncrement],
]);

/**
 * Commitizen's other names. Their numbers mean something else here, so they silence nothing:
 * NO_VERSION_SPECIFIED is its 4, and must not hide a failed push.
 */
const WITHOUT_EFFECT =
  `EXPECTED_EXIT NO_COMMITIZEN_FOUND NOT_A_GIT_PROJECT NO_VERSION_SPECIFIED NO_PATTERN_MAP
  BUMP_COMMIT_FAILED BUMP_TAG_FAILED NO_ANSWERS COMMIT_ERROR NO_COMMIT_BACKUP NOTHING_TO_COMMIT CUSTOM_ERROR
  NO_COMMAND_FOUND INVALID_COMMIT_MSG MISSING_CZ_CUSTOMIZE_CONFIG NO_REVISION CURRENT_VERSION_NOT_FOUND
  INVALID_COMMAND_ARGUMENT INVALID_CONFIGURATION NOT_ALLOWED UNRECOGNIZED_CHARACTERSET_ENCODING
  GIT_COMMAND_ERROR INVALID_MANUAL_VERSION INIT_FAILED RUN_HOOK_FAILED VERSION_PROVIDER_UNKNOWN
  VERSION_SCHEME_UNKNOWN CHANGELOG_FORMAT_UNKNOWN CONFIG_FILE_NOT_FOUND CONFIG_FILE_IS_EMPTY
  COMMIT_MESSAGE_LENGTH_LIMIT_EXCEEDED`.split(/\s+/);

/** The exit codes that the values of `--no-raise` name. */
export function silencedExits(lists: string[]): number[] {
  return lists.flatMap((list) => list.split(",")).map((item) => item.trim()).filter(Boolean).flatMap(exitsOf);
}

function exitsOf(item: string): number[] {
  if (/^\d+$/.test(item)) return [Number(item)];
  const name = item.toUpperCase();
  const exit = SHARED.get(name);
  if (exit !== undefined) return [exit];
  if (WITHOUT_EFFECT.includes(name)) return [];
  throw badInput({
    code: "bad-value",
    problem: `--no-raise has the unknown exit code "${item}"`,
    next: suggestion(
      item,
      [...SHARED.keys(), ...WITHOUT_EFFECT],
      "Give numbers with commas between, as in 3,21",
    ),
  });
}
