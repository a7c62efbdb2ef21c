import { COMMITS_PER_TAG, git } from "../history.ts";
import type { Scenario } from "../scenarios.ts";

const UNRELEASED = COMMITS_PER_TAG / 2;

export const scenarios: Scenario[] = [
  {
    name: "validate",
    args: ["validate"],
    sizes: { 1_000: { ratio: 2.5, megabytes: 100 }, 100_000: { ratio: 4, megabytes: 100 } },
  },
  { name: "check -m", args: ["check", "-m", "fix(cli): trim names"], sizes: { 1_000: { ratio: 2 } } },
  { name: "show-version", args: ["show-version"], sizes: { 1_000: {} } },
  {
    name: "show-version --next",
    args: ["show-version", "--next"],
    sizes: { 1_000: { ratio: 3 }, 100_000: { ratio: 4 } },
    // The last tag's manifest, so that the declared version has a tag.
    setUp: (history) => git(history, ["checkout", "--quiet", `HEAD~${UNRELEASED}`, "--", "package.json"]),
  },
];
