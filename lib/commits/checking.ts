import { subjectOf } from "./commit.ts";
import type { CommitsConfig, Convention, Fault } from "./convention.ts";

export interface Allowances
  extends Pick<CommitsConfig, "allowed_prefixes" | "allow_abort" | "message_length_limit"> {
  /** A release commit in our own wording need not follow the convention. */
  passesRelease?: boolean;
}

export interface Rejection extends Fault {
  reason: "empty" | "too-long" | "convention";
}

/** What is wrong with a trimmed message that holds no comment, if anything is. */
export function checkMessage(
  message: string,
  convention: Convention,
  allowed: Allowances,
): Rejection | undefined {
  if (!message) return allowed.allow_abort ? undefined : { reason: "empty", problem: "The message is empty" };
  if (allowed.allowed_prefixes.some((prefix) => message.startsWith(prefix))) return undefined;
  const excess = excessOf(subjectOf(message), allowed.message_length_limit);
  if (excess) return excess;
  const fault = convention.check(message);
  if (!fault || allowed.passesRelease && RELEASE_COMMIT.test(message)) return undefined;
  // A correction that is then too long is no right message.
  const fits = fault.corrected && !excessOf(subjectOf(fault.corrected), allowed.message_length_limit);
  return { ...fault, reason: "convention", corrected: fits ? fault.corrected : undefined };
}

/** Counts code points, as Commitizen does. */
function excessOf(subject: string, limit: number): Rejection | undefined {
  if (limit === 0 || subject.length <= limit) return undefined;
  let count = 0;
  let start = 0;
  for (const character of subject) {
    if (++count <= limit) start += character.length;
  }
  if (count <= limit) return undefined;
  const problem = `The first line has ${count} characters, and the limit is ${limit}`;
  return { reason: "too-long", problem, start, end: subject.length };
}

/** The default `scm.commit_message`, whose tag holds a number. A monorepo lists its tags, or counts them. */
const RELEASE_COMMIT =
  /^chore\(release\): (?:\d+ packages|[^\s\d]*\d\S*(?:(?<=,) [^\s\d]*\d\S*)*)(?: \[skip ci\]| \(#\d+\))?(?:\n\n|$)/;
