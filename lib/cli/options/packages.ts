import type { LoadedConfig } from "../../config/config.ts";
import { checkPackageName } from "../../config/packages/names.ts";
import { resolvePackages } from "../../config/packages/resolve.ts";
import { type Context, type ContextOptions, workspaceFor } from "../../jobs/context.ts";
import type { Call } from "../command.ts";

/** The packages that `--package` names, else all, in the config's order. */
export function selectPackages(loaded: LoadedConfig, call: Call, options: ContextOptions): Context[] {
  const { packages, ...shape } = loaded.workspace!;
  const known = packages.map(({ name }) => name);
  const wanted = call.list("package") ?? known;
  for (const name of wanted) checkPackageName(name, known);
  const { all } = workspaceFor(resolvePackages(loaded, call.text("stage-name")), shape, options);
  return all.filter(({ project }) => wanted.includes(project.package!.name));
}
