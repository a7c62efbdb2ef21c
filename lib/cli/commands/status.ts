import type { Context } from "../../jobs/context.ts";
import { readStatus } from "../../jobs/status.ts";
import type { Call, Command, Result } from "../command.ts";
import { CONFIG_FLAGS, onProjects, STAGE } from "../options/project.ts";
import { showStatus } from "../views/status.ts";

async function status(selected: Context[], call: Call): Promise<Result> {
  if (!selected[0]!.workspace) return showStatus(await readStatus(selected[0]!), call.cwd);
  const { readStatuses } = await import("../../jobs/workspace/status.ts");
  const { showPackage, showPackages } = await import("../views/package_status.ts");
  const rows = await readStatuses(selected);
  return call.has("package") && selected.length === 1
    ? showPackage(selected[0]!.project.package!.name, rows, call)
    : showPackages(rows, call);
}

export const command: Command = {
  about:
    "It changes no file and runs no hook. In a monorepo it prints a table that says why each package moves.",
  flags: { "Flags": STAGE, "Config flags": CONFIG_FLAGS },
  examples: [[
    "status --stage-name prod",
    "See where the project stands, and what the prod aliases would do",
  ]],
  run: onProjects(status),
};
