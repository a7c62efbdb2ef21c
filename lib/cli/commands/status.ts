import type { Context } from "../../jobs/context.ts";
import { readStatus } from "../../jobs/status.ts";
import { report } from "../../support/report.ts";
import type { Call, Command, Result } from "../command.ts";
import { CONFIG_FLAGS, onProjects, STAGE } from "../options/project.ts";
import { showStatus } from "../views/status.ts";

/** A workspace's root seldom has a version, and "none" alone would hide that its packages do. */
async function mentionPackages(cwd: string): Promise<void> {
  const { offerPackages } = await import("../init/packages.ts");
  // A hint must not fail the command; init reports what is wrong with the workspace.
  const folder = await offerPackages(cwd, false).catch(() => undefined);
  if (folder) report.note('To version each, set "packages: auto" in the config, as "tagwright init" does');
}

async function statusOfOne(context: Context, { cwd }: Call): Promise<Result> {
  const status = await readStatus(context);
  if (!status.declared) await mentionPackages(cwd);
  return showStatus(status, cwd);
}

async function status(selected: Context[], call: Call): Promise<Result> {
  if (!selected[0]!.workspace) return await statusOfOne(selected[0]!, call);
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
  examples: [
    ["status", "See where the project stands"],
    ["status --stage-name prod", "See what the prod aliases would do too"],
  ],
  run: onProjects(status),
};
