import { discoverConfig, openConfig } from "./discover.ts";
import { placeAt } from "./document.ts";
import { isMap } from "./values.ts";
import { UserError } from "../support/errors.ts";
import { dirname, resolve } from "../support/paths.ts";
import { report } from "../support/report.ts";
import { loadPlugins, type PluginList } from "../plugins/gate.ts";

async function listOf(cwd: string, file: string | undefined): Promise<PluginList | undefined> {
  const found = file === undefined ? await discoverConfig(cwd) : await openConfig(resolve(cwd, file));
  if (!found?.document.file.text.includes("plugins")) return undefined;
  const { data, document } = await found.importer.translate(found.document, { onUnknownKey() {} });
  if (!isMap(data) || !Array.isArray(data.plugins)) return undefined;
  return {
    names: data.plugins.map(String),
    folder: dirname(found.document.file.path),
    placeAt: (index) => document && placeAt(document, ["plugins", index]),
  };
}

/** Loads the config's plugins and checks nothing else, as a list of names is how a broken config gets mended. */
export async function loadListedPlugins(cwd: string, file: string | undefined): Promise<void> {
  const list = await listOf(cwd, file).catch((error) => {
    if (!(error instanceof UserError)) throw error;
    report.warn(`The config cannot be read, so no plugin is loaded: ${error.message}`);
  });
  if (list) await loadPlugins(list);
}
