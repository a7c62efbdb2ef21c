import { validate } from "../../jobs/validate.ts";
import { report } from "../../support/report.ts";
import type { Command } from "../command.ts";
import { CONFIG_FLAGS, onProject, STAGE } from "../options/project.ts";
import { showValidation } from "../views/validation.ts";

export const command: Command = {
  about: "Reports every rule that fails, and exits with 1 if any does. It changes nothing and runs no hook.",
  flags: {
    "Flags": {
      ...STAGE,
      "scm-branch": {
        also: ["-b"],
        value: "BRANCH",
        help: "The branch to compare with, under the branch strategy",
      },
    },
    "Config flags": CONFIG_FLAGS,
  },
  examples: [
    ["validate", "Check the version against the project's rules"],
    ["validate --stage-name prod", "Check the prod stage's rules too"],
  ],
  run: onProject(async (context, call) => {
    const validation = await validate(context);
    if (context.project.rules.length === 0) report.warn("There are no rules, so every version passes");
    return showValidation(validation, call.cwd);
  }, (call) => ({ "scm.target_branch": call.text("scm-branch") })),
};
