import type { ForgeTarget } from "../../forges/forge.ts";
import type { Context } from "../../jobs/context.ts";
import { requireForge } from "../../jobs/forge/target.ts";
import type { Call, Flags } from "../command.ts";

export const FORGE_FLAGS: Flags = {
  "api-url": { value: "URL", help: "The root of the forge's API, which gets the token" },
};

export function forgeOf(context: Context, call: Call): Promise<ForgeTarget> {
  const apiUrl = call.text("api-url");
  return requireForge(context, { apiUrl, offline: call.has("offline"), dryRun: call.has("dry-run") });
}
