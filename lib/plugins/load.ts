import * as v from "valibot";
import { changelogHooks } from "../changelog/hooks.ts";
import { changelogFormats } from "../changelog/table.ts";
import { bumpers } from "../commits/bumpers.ts";
import { conventions } from "../commits/conventions/table.ts";
import { bumperOf } from "../commits/level_bumpers.ts";
import { findWorkTree } from "../git/git.ts";
import { manifestTypes } from "../manifests/table.ts";
import { rules } from "../rules/table.ts";
import { schemes } from "../schemes/table.ts";
import { realPath, statOf } from "../support/disk.ts";
import { badInput } from "../support/errors.ts";
import { fileUrl, isInside, resolve } from "../support/paths.ts";
import type { Described, Table } from "../support/table.ts";
import { aliases } from "../tags/aliases.ts";
import { adaptHooks } from "./changelog.ts";
import { adaptBumper, adaptConvention } from "./commits.ts";
import { contain } from "./contain.ts";
import { adaptFormat } from "./format.ts";
import type { PluginList } from "./gate.ts";
import { Guard } from "./guard.ts";
import { adaptAlias, adaptManifest, adaptRule, adaptScheme } from "./versions.ts";

const entries = v.optional(v.pipe(
  v.custom<unknown>((value) => !Array.isArray(value), "must be an object from names to entries, not a list"),
  v.record(v.string(), v.unknown()),
));
const PLUGIN = v.strictObject({
  rules: entries,
  aliases: entries,
  schemes: entries,
  manifests: entries,
  bumpers: entries,
  conventions: entries,
  formats: entries,
  hooks: v.optional(v.unknown()),
});

const loaded = new Map<string, Promise<void>>();

export async function loadAll(list: PluginList): Promise<void> {
  // A bad path anywhere in the list is found before any plugin runs.
  const paths = list.names.map((_, index) => locate(list, index));
  for (const [index, path] of paths.entries()) {
    if (!loaded.has(path)) loaded.set(path, load(list.names[index]!, path));
    await loaded.get(path);
  }
}

function locate({ names, folder, placeAt }: PluginList, index: number): string {
  const name = names[index]!;
  const refuse = (code: string, problem: string, next: string): Error =>
    badInput({ code, problem: `The plugin ${name} ${problem}`, place: placeAt(index), next });
  const local = "Copy it into the repository, and give its path from the config's folder";
  // One letter before the colon is a drive.
  if (/^[a-z][a-z\d+.-]+:/i.test(name)) throw refuse("bad-plugin", "is a URL, not a file", local);
  const path = realPath(resolve(folder, name));
  if (!isInside(path, realPath(findWorkTree(folder) ?? folder))) {
    throw refuse("bad-plugin", "leads outside the repository", local);
  }
  if (!statOf(path)) {
    throw refuse("missing-plugin", "does not exist", "Give its path from the config's folder");
  }
  if (statOf(path)?.isFile && /\.m?[jt]s$/.test(path)) return path;
  throw refuse("bad-plugin", "is not a .js, .mjs, .ts or .mts file", "Name an ES module");
}

async function load(name: string, path: string): Promise<void> {
  const url = fileUrl(path);
  contain(name, url);
  const file = { name, path, url };
  const module = await new Guard(file, "loading", { load: () => import(url) })
    .settle("load", [], v.object({ default: v.optional(v.unknown()) }), "loading");
  const plugin = new Guard(file, "the default export", module.default).read(PLUGIN);

  function add<Entry extends Described>(
    key: Exclude<keyof typeof plugin, "hooks">,
    table: Table<Entry>,
    adapt: (guard: Guard, name: string) => Entry,
  ): void {
    for (const [entry, given] of Object.entries(plugin[key] ?? {})) {
      const guard = new Guard(file, `${key}.${entry}`, given);
      if (!/^[a-z][a-z\d_.-]*$/.test(entry)) {
        throw guard.fault(
          'needs a name of small letters, digits, "_", "." and "-" that starts with a letter',
        );
      }
      if (table.find(entry)) {
        const owner = table.pluginOf(entry);
        throw guard.fault(`takes the name of ${owner ? `${owner}'s` : "a built-in"} ${table.kind}`);
      }
      table.add(entry, adapt(guard, entry), name);
    }
  }

  add("rules", rules, adaptRule);
  add("aliases", aliases, adaptAlias);
  add("schemes", schemes, adaptScheme);
  add("manifests", manifestTypes, adaptManifest);
  add("bumpers", bumpers, adaptBumper);
  add("formats", changelogFormats, adaptFormat);
  add("conventions", conventions, (guard, entry) =>
    adaptConvention(guard, () => {
      if (!bumpers.find(entry)) {
        bumpers.add(entry, bumperOf(entry, `The highest level that the ${entry} convention finds`), name);
      }
      return bumpers.pluginOf(entry) ? entry : undefined;
    }));
  if (plugin.hooks !== undefined) changelogHooks.push(adaptHooks(new Guard(file, "hooks", plugin.hooks)));
}
