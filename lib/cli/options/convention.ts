import type { Convention } from "../../commits/convention.ts";
import { conventions } from "../../commits/conventions/table.ts";
import type { LoadedConfig } from "../../config/config.ts";
import type { Call } from "../command.ts";
import { configOf, type Settings } from "./project.ts";

/** The config and its commit convention. Detects no manifest and needs no repository. */
export async function conventionOf(
  call: Call,
  settings: Settings = {},
): Promise<{ loaded: LoadedConfig; convention: Convention }> {
  const loaded = await configOf(call, settings, { detect: false });
  const { commits } = loaded.config;
  const type = conventions.get(commits.convention, loaded.placeOf(commits.convention));
  return { loaded, convention: type.create(commits) };
}
