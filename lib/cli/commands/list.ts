import { bumpers } from "../../commits/bumpers.ts";
import { conventions } from "../../commits/conventions/table.ts";
import { manifestTypes } from "../../manifests/table.ts";
import { loadListedPlugins } from "../../config/listed_plugins.ts";
import { rules } from "../../rules/table.ts";
import { schemes } from "../../schemes/table.ts";
import { type Described, Table } from "../../support/table.ts";
import { aliases } from "../../tags/aliases.ts";
import type { Command } from "../command.ts";
import { columns } from "../views/columns.ts";

const TABLES: Record<string, Table<Described>> = {
  rules,
  aliases,
  manifests: manifestTypes,
  bumpers,
  conventions,
  schemes,
  scms: new Table("scm", { git: { summary: "The only one: tags and branches of a git remote" } }),
};

export const command: Command = {
  examples: Object.entries(TABLES).map((
    [name, { kind }],
  ) => [`list-${name}`, `See each ${kind} that exists`]),
  async run(call) {
    await loadListedPlugins(call.cwd, call.text("config"));
    const kind = call.command.slice("list-".length);
    const table = TABLES[kind]!;
    const entries = table.entries().map(([name, { summary }]) => ({
      name,
      summary,
      plugin: table.pluginOf(name),
    }));
    const rows = entries.map((
      { name, summary, plugin },
    ) => [name, plugin ? `${summary} (${plugin})` : summary]);
    return { lines: columns(rows), json: { [kind]: entries } };
  },
};
