import type { Rejection } from "../../commits/checking.ts";
import { shortId, subjectOf } from "../../commits/commit.ts";
import { refusal } from "../../support/errors.ts";
import { oneLine } from "../../support/safe_text.ts";
import type { Result } from "../command.ts";
import { clipped, excerpt, positionOf } from "./excerpt.ts";
import type { Source } from "./sources.ts";

export interface Failure extends Rejection {
  /** Absent for a message that is no commit's yet. */
  id?: string;
  message: string;
}

export interface Checked {
  source: Source["kind"];
  convention: string;
  example: string;
  count: number;
  failures: Failure[];
}

const SHOWN_LINES = 6;
const CODES = { "empty": "empty-message", "too-long": "message-too-long", "convention": "bad-message" };
const REWORD = 'Reword with "git commit --amend" or "git rebase --interactive"';
const EXPLAIN = '"tagwright info" explains the convention';

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`.trimEnd());

function quoted(message: string): string[] {
  const lines = message.split("\n", SHOWN_LINES + 1).map((line, at) =>
    at < SHOWN_LINES ? clipped(line) : "…"
  );
  return indented(lines);
}

/** The subject, the faulty part marked, and the message put right. */
function explained({ message, start, end, corrected }: Failure): string[] {
  const subject = subjectOf(message);
  return [
    ...message && (start === undefined || start > subject.length) ? quoted(subject) : [],
    ...start === undefined ? [] : indented(excerpt(message, start, end)),
    ...corrected ? ["Did you mean:", ...quoted(corrected)] : [],
  ];
}

const problemOf = ({ problem }: Failure): string => clipped(oneLine(problem), 300);
const titleOf = (failure: Failure): string => `${shortId(failure.id!)}: ${problemOf(failure)}`;
const commits = (count: number): string => `${count} commit${count === 1 ? "" : "s"}`;

function jsonOf({ source, convention, count, failures }: Checked): Result["json"] {
  return {
    valid: failures.length === 0,
    convention,
    source,
    checked: count,
    failures: failures.map((failure) => ({
      commit: failure.id ?? null,
      subject: clipped(subjectOf(failure.message), 1000),
      code: CODES[failure.reason],
      problem: problemOf(failure),
      ...failure.start === undefined
        ? { line: null, column: null }
        : positionOf(failure.message, failure.start),
      corrected: failure.corrected ?? null,
    })),
  };
}

export function showCheck(checked: Checked): Result {
  const { source, count, failures, example } = checked;
  const json = jsonOf(checked);
  const [first] = failures;
  if (!first) {
    const what = ["message", "file", "stdin"].includes(source) ? "The message" : commits(count);
    return { lines: [`ok  ${what} passed`], json };
  }
  const needsExample = example.trim() &&
    failures.some(({ corrected, reason }) => !corrected && reason !== "too-long");
  const sample = needsExample ? ["A right message:", ...quoted(example.trim())] : [];
  if (!first.id) {
    const next = first.reason === "too-long"
      ? "Shorten it, and move the rest to the body"
      : `${first.reason === "empty" ? "Write a message" : "Reword it"}; ${EXPLAIN}`;
    const details = [...explained(first), ...sample];
    return {
      lines: [],
      json,
      failure: refusal({ code: CODES[first.reason], problem: problemOf(first), details, next }),
    };
  }
  return {
    lines: [],
    json,
    failure: refusal({
      code: "bad-commits",
      problem: `${failures.length} of ${commits(count)} failed the check`,
      details: [...failures.flatMap((each) => [titleOf(each), ...indented(explained(each))]), ...sample],
      next: `${REWORD}; ${source === "push" ? '"git push --no-verify" skips this check' : EXPLAIN}`,
    }),
    annotations: failures.map((each) => ({
      code: CODES[each.reason],
      problem: titleOf(each),
      details: explained(each),
    })),
  };
}
