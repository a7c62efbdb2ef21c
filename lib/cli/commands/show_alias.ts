import { parseDeclared, readDeclared } from "../../jobs/declared.ts";
import { aliasNamed } from "../../tags/aliases.ts";
import type { Command } from "../command.ts";
import { CONFIG_FLAGS, STAGE } from "../options/project.ts";
import { onValues } from "../options/values.ts";

export const command: Command = {
  usage: "NAME",
  count: [1, 1],
  about: 'NAME is any alias of "tagwright list-aliases", configured or not. No tag prefix is printed.',
  flags: { "Flags": STAGE, "Config flags": CONFIG_FLAGS },
  examples: [["show-alias major.minor", "Print 1.2 when the version is 1.2.3"]],
  run: onValues(async (context, { args: [name] }) => {
    const alias = aliasNamed(name!);
    const version = parseDeclared(context, await readDeclared(context));
    const text = alias.text(version);
    return { lines: [text], json: { name, alias: text, version: version.text } };
  }),
};
