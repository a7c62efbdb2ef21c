import type { LoadedConfig } from "../../config/config.ts";
import { styleSettings } from "../../config/import/commitizen/names.ts";
import { type ConfigRequest, loadConfig } from "../../config/load.ts";
import type { Call } from "../command.ts";

/** Native settings, by dotted key, that a command's own flags stand for. */
export type Settings = Record<string, unknown>;

export function configOf(
  call: Call,
  settings: Settings = {},
  request: Partial<ConfigRequest> = {},
): Promise<LoadedConfig> {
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
        ...styleSettings(call.text("commit-style")),
        ...settings,
      },
    },
  });
}
