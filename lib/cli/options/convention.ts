import type { Convention } from "../../commits/convention.ts";
import { conventionOf as create } from "../../commits/conventions/table.ts";
import type { LoadedConfig } from "../../config/config.ts";
import type { Call } from "../command.ts";
import { configOf, type Settings } from "./config.ts";

/** The config and its commit convention. Detects no manifest and needs no repository. */
export async function conventionOf(
  call: Call,
  settings: Settings = {},
): Promise<{ loaded: LoadedConfig; convention: Convention }> {
  if (call.has("package")) await (await import("./project.ts")).checkPackages(call);
  const home = call.command === "check" || call.command === "commit";
  const loaded = await configOf(call, settings, { detect: false, home });
  return { loaded, convention: create(loaded.config.commits, loaded.placeOf) };
}
