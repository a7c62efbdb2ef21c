import type { LoadedConfig } from "../../config/config.ts";
import { nativeForm } from "../../config/print.ts";
import { printYaml } from "../../formats/yaml.ts";
import { relative } from "../../support/paths.ts";
import { oneLine } from "../../support/safe_text.ts";
import type { Call, Result } from "../command.ts";

/** The config as a native file that works when it is saved in the current folder. */
export async function showConfig(
  { config, workspace, origin, path }: LoadedConfig,
  call: Call,
): Promise<Result> {
  const { cwd } = call;
  const native = workspace
    ? (await import("../../config/packages/print.ts")).workspaceForm(
      config,
      workspace,
      cwd,
      call.list("package"),
    )
    : nativeForm(config, cwd);
  const file = path && relative(cwd, path);
  const source = file
    ? `Read from ${file}${origin === "tagwright" ? "" : `, a ${origin} file`}`
    : origin === "flags"
    ? "Made from flags"
    : "Detected: there is no config file";
  return {
    lines: [`# ${oneLine(source)}`, printYaml(native).trimEnd()],
    json: { origin, path: file ?? null, config: native },
  };
}
