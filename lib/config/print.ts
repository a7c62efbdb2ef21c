import { relative } from "../support/paths.ts";
import type { Config } from "./config.ts";
import { type SectionName, sections } from "./sections/table.ts";
import { withoutEmpty } from "./values.ts";

/** The data of a file that, saved in `folder` under a native or a Vertagus name, gives this config again. */
export function nativeForm(config: Config, folder: string): Record<string, unknown> {
  const names = Object.keys(sections) as SectionName[];
  return withoutEmpty({
    ...Object.fromEntries(names.map((name) => [name, sections[name].print(config[name], folder)])),
    plugins: config.plugins.map((path) => relative(folder, path)),
  });
}
