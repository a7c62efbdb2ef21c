import { planPublication } from "../../jobs/publish.ts";
import { report } from "../../support/report.ts";
import type { Command, Flags } from "../command.ts";
import { execute } from "../execute.ts";
import { showValidation } from "../views/validation.ts";
import { CONFIG_FLAGS, onProjects, STAGE } from "../options/project.ts";

const FLAGS: Flags = {
  ...STAGE,
  "ref": { also: ["-r"], value: "REVISION", help: "The commit to tag; default: HEAD" },
  "no-push": { help: "Make the tags in this clone alone" },
  "no-validate": { help: "Skip the rules" },
  "no-verify": { help: "Skip git's pre-push hook" },
  "force": { help: "Move aliases even to a lower version. A version tag never moves" },
};

/** What `create-tag` and `create-aliases` share. */
export function publishing({ versionTag }: { versionTag: boolean }): Pick<Command, "flags" | "run"> {
  return {
    flags: { "Flags": FLAGS, "Config flags": CONFIG_FLAGS },
    run: onProjects(async (selected, call) => {
      const context = selected[0]!;
      const options = {
        versionTag,
        ref: call.text("ref"),
        push: !call.has("no-push"),
        validate: !call.has("no-validate"),
        verify: !call.has("no-verify"),
        force: call.has("force"),
      };
      if (selected.length > 1) {
        return await (await import("./packages.ts")).publishPackages(selected, options, call);
      }
      const { validation, ready } = await planPublication(context, options);
      if (!ready) return showValidation(validation!, call.cwd);
      const { naming, plan, reconsider } = ready;
      if (plan.aliases.length === 0 && context.project.aliases.length > 0 && naming.version.isPrerelease) {
        report.note(`${naming.version.text} is a pre-release and no stage is chosen, so no alias moves`);
      } else if (!versionTag && plan.aliases.length === 0) {
        report.warn("There is no alias to move: set project.aliases, or choose a stage that has some");
      }
      const { lines, json } = await execute(plan, { repo: context.repo(), reconsider }, call);
      return { lines, json: { version: naming.version.text, tag: versionTag ? naming.name : null, ...json } };
    }),
  };
}
