import { loadPlugins } from "../plugins/gate.ts";
import type { SchemeSettings } from "../schemes/configure.ts";
import { statOf } from "../support/disk.ts";
import { homeFolder } from "../support/environment.ts";
import { badInput, type Place } from "../support/errors.ts";
import { basename, dirname, join, resolve } from "../support/paths.ts";
import { checkData, type KeyPath } from "./check.ts";
import { discoverConfig, type FoundConfig, openConfig } from "./discover.ts";
import { placeAt, placeOfValue } from "./document.ts";
import { native } from "./import/native.ts";
import { readVernum, vernum } from "./import/vernum.ts";
import { schemeOf } from "./sections/project.ts";
import { configSchema } from "./sections/table.ts";

const VERNUM_FILE = ".vernum.yml";

/** What a config says to `max`, `sort`, `next` and `limit`. Nothing in it is detected. */
export interface FilterConfig extends Partial<SchemeSettings> {
  min?: string;
  placeOf?(value: string): Place | undefined;
}

/** Reads one file: `--config`, else VerNum's first, else the project's native config. */
export async function loadFilterConfig(cwd: string, file: string | undefined): Promise<FilterConfig> {
  const path = file ?? findVernumFile(cwd);
  const found = path === undefined
    ? await discoverConfig(cwd, [native])
    : await openConfig(resolve(cwd, path));
  if (!found) return {};
  const { importer, document } = found;
  const isVernum = importer === vernum ||
    path !== undefined && (file === undefined || basename(path) === VERNUM_FILE);
  return {
    ...isVernum ? readVernum(document) : await readProject(found),
    placeOf: (value) => placeOfValue(document, value),
  };
}

function findVernumFile(cwd: string): string | undefined {
  const home = homeFolder();
  return Deno.env.get("VERNUM_CONFIG") ||
    [cwd, ...home ? [resolve(cwd, home)] : []].map((folder) => join(folder, VERNUM_FILE)).find(statOf);
}

async function readProject({ importer, document }: FoundConfig): Promise<FilterConfig> {
  const translation = await importer.translate(document, { onUnknownKey() {} });
  const placeOfKey = (path: KeyPath): Place =>
    translation.document ? placeAt(translation.document, path) : { path: document.file.path };
  const { project, plugins: names = [] } = checkData(configSchema, translation.data ?? {}, {
    placeAt: placeOfKey,
    onUnknownKey(problem) {
      if (importer === native) throw badInput(problem);
    },
  });
  await loadPlugins({
    names,
    folder: dirname(document.file.path),
    placeAt: (at) => placeOfKey(["plugins", at]),
  });
  const min = project?.rules?.find(({ type }) => type === "min_version")?.config?.min;
  return {
    ...schemeOf(
      { scheme: project?.scheme ?? translation.defaults?.project?.scheme, format: project?.format },
      { placeAt: placeOfKey },
    ),
    min: typeof min === "string" || typeof min === "number" ? String(min) : undefined,
  };
}
