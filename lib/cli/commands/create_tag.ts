import type { Command } from "../command.ts";
import { publishing } from "../publish/command.ts";

export const command: Command = {
  about: "The version tag and its aliases go to the remote in one atomic push. Running it again on the " +
    "same commit finishes whatever was left undone.",
  examples: [
    ["create-tag --stage-name prod", "Check the prod rules, then publish the tag and the prod aliases"],
    ["create-tag --dry-run", "Show what would be tagged and pushed"],
  ],
  ...publishing({ versionTag: true }),
};
