import { readSource } from "../formats/source.ts";
import { disk, statOf } from "../support/disk.ts";
import { badInput, type UserError } from "../support/errors.ts";
import { basename, dirname, join } from "../support/paths.ts";
import { suggestion } from "../support/suggest.ts";
import { foldersToTop } from "./detect.ts";
import { type ConfigDocument, parseConfig } from "./document.ts";
import type { Importer } from "./import/importer.ts";
import { native } from "./import/native.ts";
import { importers } from "./import/table.ts";

export interface FoundConfig {
  importer: Importer;
  document: ConfigDocument;
}

/** The first config from `cwd` up to the top of its repository. */
export async function discoverConfig(cwd: string, among = importers): Promise<FoundConfig | undefined> {
  for (const folder of foldersToTop(cwd)) {
    for (const importer of among) {
      for (const name of importer.files) {
        const document = await tryFile(join(folder, name), importer);
        if (document) return { importer, document };
      }
    }
  }
  return undefined;
}

async function tryFile(path: string, importer: Importer): Promise<ConfigDocument | undefined> {
  const file = readSource(disk, path);
  // The shell makes an empty file before `show-config > tagwright.yaml` starts.
  if (!file?.text) return undefined;
  if (!importer.sharedFiles?.includes(basename(path))) return await parseConfig(file);
  // A file that never names the tool is not worth loading a parser for.
  if (!file.text.includes(importer.origin)) return undefined;
  const document = await parseConfig(file);
  return importer.recognises(document) ? document : undefined;
}

/** The file that `--config` names. Its name tells whose it is, else its content does, else it is native. */
export async function openConfig(path: string): Promise<FoundConfig> {
  const file = readSource(disk, path);
  if (!file) throw missingConfig(path);
  const document = await parseConfig(file);
  const name = basename(path);
  const named = importers.filter(({ files }) => files.includes(name));
  const importer = named.length
    ? named.find((each) => !each.sharedFiles?.includes(name) || each.recognises(document))
    : importers.find((each) => each.recognises(document)) ?? native;
  if (importer) return { importer, document };
  throw badInput({
    code: "missing-config",
    problem: `${name} has no section for ${named.map(({ origin }) => origin).join(" or ")}`,
    place: { path },
    next: "Add the section, or leave out --config",
  });
}

function missingConfig(path: string): UserError {
  const beside = disk.list(dirname(path)).filter(({ isFolder }) => !isFolder).map(({ name }) => name);
  return badInput({
    code: "missing-config",
    problem: `The config file ${basename(path)} ${statOf(path) ? "is a folder" : "does not exist"}`,
    place: { path },
    next: suggestion(basename(path), beside, 'Correct the path, or run "tagwright init" to write a config'),
  });
}
