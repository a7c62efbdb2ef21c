import type { LoadedConfig } from "../../config/config.ts";
import { STYLES, styleSettings } from "../../config/import/commitizen/names.ts";
import { type ConfigRequest, loadConfig } from "../../config/load.ts";
import type { Call } from "../command.ts";

/** Native settings, by dotted key, that a command's own flags stand for. */
export type Settings = Record<string, unknown>;

export async function configOf(
  call: Call,
  settings: Settings = {},
  request: Partial<ConfigRequest> = {},
): Promise<LoadedConfig> {
  const style = call.text("commit-style");
  // A plugin's convention must be known before the flag is turned into settings.
  if (style !== undefined && !Object.hasOwn(STYLES, style)) {
    await (await import("../../config/listed_plugins.ts")).loadListedPlugins(call.cwd, call.text("config"));
  }
  return loadConfig({
    ...request,
    cwd: call.cwd,
    file: call.text("config"),
    overlay: {
      manifests: call.list("manifest"),
      rules: call.list("rule"),
      aliases: call.list("alias"),
      bumper: call.text("bumper"),
      root: call.text("root"),
      scmType: call.text("scm-type"),
      tagPrefix: call.text("tag-prefix"),
      versionStrategy: call.text("version-strategy"),
      targetBranch: call.text("target-branch"),
      scmManifest: call.text("scm-manifest"),
      settings: {
        "scm.tag_format": call.text("tag-format"),
        ...styleSettings(style),
        ...settings,
      },
    },
  });
}
