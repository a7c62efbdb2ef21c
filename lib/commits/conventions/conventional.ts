import { CONVENTIONAL_SECTIONS, conventionalChanges } from "../changes.ts";
import { capped, type Level } from "../commit.ts";
import type { ConventionType } from "../convention.ts";
import { isBreaking, parseHeader } from "../conventional.ts";
import { withoutMergesAndReverts } from "../counted.ts";
import { type Dialect, headerFault, TYPES } from "./header_fault.ts";

const LEVEL_OF_TYPE = new Map<string | undefined, Level>([["feat", "minor"], ["fix", "patch"], [
  "perf",
  "patch",
]]);

/** Slips and long forms of the types that release. Edit distance would also catch words such as "peer". */
const MISSPELT =
  /^(?:f+e+a+t+(?:ure)?s?|faet|feta|efat|fea|fet|(?:bug|hot)?f+i+x+(?:e[sd])?|fxi|ifx|pref|prf|performance)$/i;

const DIALECT: Dialect = {
  // The specification allows any type, but a misspelt one would lose its release without a word.
  takesType: (type) => TYPES.includes(type.toLowerCase()) || !MISSPELT.test(type),
  takesScope: (scope) => !scope.includes("("),
};

export const HEADER_TEXTS = {
  example:
    "fix(export): keep the last row\n\nThe writer closed the file before its buffer was flushed.\n\nRefs: #12",
  schema: "<type>(<scope>)!: <description>\n\n<body>\n\nBREAKING CHANGE: <what users must change>",
};

export const conventional: ConventionType = {
  summary: "Conventional Commits 1.0.0: feat is minor, fix and perf are patch, a breaking change is major",
  bumper: "conventional",
  create: (config) => ({
    ...HEADER_TEXTS,
    info: [
      "A message starts with a type, an optional scope in brackets, a colon, a space and a description.",
      "A body and footers may follow, each after a blank line.",
      "",
      '  major  "!" before the colon, or a "BREAKING CHANGE:" footer',
      "  minor  feat",
      "  patch  fix, perf",
      "",
      "Other types call for no release: build, chore, ci, docs, refactor, revert, style, test or your own.",
      "Merges do not count, and a commit and its revert cancel.",
    ].join("\n"),
    check: (message) => headerFault(message, DIALECT),
    levelOf: ({ message }, { majorVersionZero }) =>
      capped(isBreaking(message) ? "major" : LEVEL_OF_TYPE.get(parseHeader(message)?.type), majorVersionZero),
    counted: withoutMergesAndReverts,
    changesOf: conventionalChanges,
    sections: CONVENTIONAL_SECTIONS,
    form: async () => (await import("../forms/conventional.ts")).form(config),
  }),
};
