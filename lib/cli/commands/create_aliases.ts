import type { Command } from "../command.ts";
import { publishing } from "../publish/command.ts";

export const command: Command = {
  about: "An alias that is on a higher version stays there, unless you pass --force.",
  examples: [
    ["create-aliases --alias string:stable", "Move the tag stable to this commit"],
    ["create-aliases --stage-name prod --force", "Roll the prod aliases back to this commit"],
  ],
  ...publishing({ versionTag: false }),
};
