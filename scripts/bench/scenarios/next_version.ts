import { COMMITS_PER_TAG, git } from "../history.ts";
import type { Scenario } from "../scenarios.ts";

const UNRELEASED = COMMITS_PER_TAG / 2;

export const scenarios: Scenario[] = [
  {
    name: "show-version --next",
    args: ["show-version", "--next"],
    sizes: { 1_000: { ratio: 3 }, 10_000: {}, 100_000: { ratio: 4 } },
    // The last tag's manifest, so that the declared version has a tag.
    setUp: (history) => git(history, ["checkout", "--quiet", `HEAD~${UNRELEASED}`, "--", "package.json"]),
  },
];
