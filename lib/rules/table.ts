import { Table } from "../support/table.ts";
import { manifestsComparison } from "./comparison.ts";
import { anyIncrement } from "./increment.ts";
import { minVersion } from "./min_version.ts";
import type { Rule } from "./rule.ts";
import { shapeRule } from "./shapes.ts";
import { customRegex, notEmpty, validVersion } from "./text.ts";

export const rules: Table<Rule> = new Table<Rule>("rule", {
  not_empty: notEmpty,
  valid_version: validVersion,
  any_increment: anyIncrement,
  manifests_comparison: manifestsComparison,
  min_version: minVersion,
  custom_regex: customRegex,
  changelog_has_version: {
    summary: "The changelog has a section for the version",
    check: async (context) => (await import("./changelog.ts")).checkChangelog(context),
  },
  commits_follow_convention: {
    summary: "The unreleased commits, or those that the target branch lacks, follow the convention",
    check: async (context) => (await import("./commits.ts")).checkCommits(context),
  },
  regex_mmp: shapeRule(3),
  regex_dev_mmp: shapeRule(3, "dev"),
  regex_alpha_mmp: shapeRule(3, "a"),
  regex_beta_mmp: shapeRule(3, "b"),
  regex_rc_mmp: shapeRule(3, "rc"),
  regex_mm: shapeRule(2),
  regex_dev_mm: shapeRule(2, "dev"),
  regex_alpha_mm: shapeRule(2, "a"),
  regex_beta_mm: shapeRule(2, "b"),
  regex_rc_mm: shapeRule(2, "rc"),
});
