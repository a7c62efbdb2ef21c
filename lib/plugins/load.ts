import { badInput } from "../support/errors.ts";
import type { PluginList } from "./gate.ts";

export function loadAll({ names, placeAt }: PluginList): Promise<void> {
  throw badInput({
    code: "bad-plugin",
    problem: `This build cannot load the plugin ${names[0]}`,
    place: placeAt(0),
    next: "Pass --no-plugins",
  });
}
