import { bumpers } from "../../commits/bumpers.ts";
import { conventions } from "../../commits/conventions/table.ts";
import { manifestTypes } from "../../manifests/table.ts";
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
  run(call) {
    const kind = call.command.slice("list-".length);
    const entries = TABLES[kind]!.entries().map(([name, { summary }]) => ({ name, summary }));
    return { lines: columns(entries.map(({ name, summary }) => [name, summary])), json: { [kind]: entries } };
  },
};
