import { CONVENTIONAL_SECTIONS, conventionalChanges } from "../changes.ts";
import { capped, highest, type Level, subjectOf } from "../commit.ts";
import type { Convention, ConventionType, Fault } from "../convention.ts";
import { HEADER_TEXTS } from "./conventional.ts";
import { type Dialect, headerFault, TYPES } from "./header_fault.ts";

/** Python's `\s`. */
const SPACE = "\\t-\\r\\x1c- \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000";
const HEADER = new RegExp(`^(?:${TYPES.join("|")})(?:\\([^${SPACE}]+\\))?!?: [^\\n\\r]+`);
const AFTER_HEADER = new RegExp(`^(?:\\n\\n|[${SPACE}]*$)`);
const CHANGE = /^(BREAKING[- ]CHANGE|[\p{L}\p{N}_]+)(?:\(.+?\))?(!?):/su;

const LEVEL_OF_TYPE = new Map<string | undefined, Level>([
  ["BREAKING CHANGE", "major"],
  ["BREAKING-CHANGE", "major"],
  ["feat", "minor"],
  ["feature", "minor"],
  ["fix", "patch"],
  ["refactor", "patch"],
  ["perf", "patch"],
]);

const DIALECT: Dialect = {
  takesType: (type) => TYPES.includes(type),
  takesScope: (scope) => !/\s/.test(scope),
};

/** Passes what Commitizen's pattern does, in two steps so that nothing backtracks. */
function passes(message: string): boolean {
  const header = HEADER.exec(message)?.[0];
  return header !== undefined && AFTER_HEADER.test(message.slice(header.length));
}

function check(message: string): Fault | undefined {
  if (passes(message)) return undefined;
  const fault = headerFault(message, DIALECT) ??
    { problem: "The first line holds a control character", start: 0, end: subjectOf(message).length };
  return fault.corrected && !passes(fault.corrected) ? { ...fault, corrected: undefined } : fault;
}

function levelOfLine(line: string): Level | undefined {
  const [, type, mark] = CHANGE.exec(line) ?? [];
  return mark ? "major" : LEVEL_OF_TYPE.get(type);
}

export const levelOfEveryLine: Convention["levelOf"] = ({ message }, { majorVersionZero }) =>
  capped(highest(message.split("\n").map(levelOfLine)), majorVersionZero);

/** A refactoring makes a release here, so the notes list it. */
export const NOTES = {
  changesOf: conventionalChanges,
  sections: { ...CONVENTIONAL_SECTIONS, refactor: "Refactoring" },
};

export const commitizen: ConventionType = {
  summary: "Commitizen's cz_conventional_commits: fixed types, every line counts, and refactor is patch",
  bumper: "commitizen",
  create: (config) => ({
    ...HEADER_TEXTS,
    info: [
      "A message starts with a type, an optional scope in brackets, a colon, a space and a description.",
      `The types are ${TYPES.join(", ")}.`,
      "",
      '  major  "!" before the colon, or "BREAKING CHANGE:"',
      "  minor  feat",
      "  patch  fix, refactor, perf",
      "",
      "Every line of every message counts, so the lines of a squashed commit do too.",
    ].join("\n"),
    check,
    levelOf: levelOfEveryLine,
    ...NOTES,
    form: async () => (await import("../forms/conventional.ts")).form(config),
  }),
};
