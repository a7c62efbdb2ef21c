import { failureOf, type Validation } from "../../jobs/validate.ts";
import type { Place } from "../../support/errors.ts";
import { relative } from "../../support/paths.ts";
import type { Result } from "../command.ts";
import { columns } from "./columns.ts";

export function placeText({ path, line }: Place, cwd: string): string {
  return `${relative(cwd, path)}${line ? `:${line}` : ""}`;
}

/** A line for each rule, and for a failure its place and its fix. */
export function showValidation(validation: Validation, cwd: string): Result {
  const { declared, previous, results, skipped } = validation;
  const rows = results.flatMap((result) =>
    result.passed ? [["ok", result.rule, result.message]] : [
      ["FAIL", result.rule, result.message],
      ...(result.details ?? []).map((detail) => ["", "", detail]),
      ...result.place ? [["", "", `at ${placeText(result.place, cwd)}`]] : [],
      ["", "", `fix: ${result.fix}`],
    ]
  );
  const failure = failureOf(validation);
  return {
    lines: columns([...rows, ...skipped.map(({ rule, message }) => ["skip", rule, message])]),
    json: {
      valid: !failure,
      version: declared.text,
      previous_version: previous?.text ?? null,
      rules: results.map((result) => ({
        rule: result.rule,
        passed: result.passed,
        message: result.message,
        ...!result.passed && {
          details: result.details,
          path: result.place && relative(cwd, result.place.path),
          line: result.place?.line,
          fix: result.fix,
        },
      })),
      skipped,
    },
    failure,
    annotations: results.flatMap((result) =>
      result.passed
        ? []
        : { code: result.rule, problem: result.message, place: result.place, next: result.fix }
    ),
  };
}
