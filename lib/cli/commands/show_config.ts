import type { Command } from "../command.ts";
import { configOf } from "../options/config.ts";
import { CONFIG_FLAGS, contextsOf } from "../options/project.ts";
import { showConfig } from "../views/config.ts";

export const command: Command = {
  about: "Another tool's config is shown as a native one that behaves the same.",
  flags: { "Config flags": CONFIG_FLAGS },
  examples: [["show-config > tagwright.yaml", "Move to a native config"]],
  async run(call) {
    const loaded = await configOf(call);
    // Refuses a config that names something unknown.
    await contextsOf(loaded, call);
    return await showConfig(loaded, call);
  },
};
