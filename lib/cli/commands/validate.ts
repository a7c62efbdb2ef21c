import { validate } from "../../jobs/validate.ts";
import { report } from "../../support/report.ts";
import type { Command } from "../command.ts";
import { CONFIG_FLAGS, onProjects, STAGE } from "../options/project.ts";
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
  run: onProjects(async (selected, call) => {
    const validations = selected[0]!.workspace
      ? await (await import("../../jobs/workspace/validate.ts")).validatePackages(selected)
      : [await validate(selected[0]!)];
    if (selected.every(({ project }) => project.rules.length === 0)) {
      report.warn("There are no rules, so every version passes");
    }
    if (selected.length === 1) return showValidation(validations[0]!, call.cwd);
    const each = selected.map((context, at) => ({ context, validation: validations[at] }));
    return (await import("../views/package_validation.ts")).showValidations(each, call.cwd);
  }, (call) => ({ "scm.target_branch": call.text("scm-branch") })),
};
