// All of the plugin code that a project without plugins loads.
import type { Place } from "../support/errors.ts";
import { Table } from "../support/table.ts";

/** The config's `plugins`. */
export interface PluginList {
  /** As they are written. */
  names: readonly string[];
  /** Absolute: where they start. */
  folder: string;
  placeAt(index: number): Place | undefined;
}

let isAllowed = true;

/** Set once for a run, so that no route to a config can forget `--no-plugins`. */
export function allowPlugins(allowed: boolean): void {
  isAllowed = allowed;
}

/** Adds the plugins' entries to the tables. A file that is named again is loaded once. */
export async function loadPlugins(list: PluginList): Promise<void> {
  if (list.names.length === 0) return;
  if (isAllowed) await (await import("./load.ts")).loadAll(list);
  else Table.caveat = `--no-plugins left out ${list.names.join(", ")}, which may add it`;
}
