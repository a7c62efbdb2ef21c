import { readSource, type SourceFile } from "../formats/source.ts";
import { disk, statOf } from "../support/disk.ts";
import { homeFolder } from "../support/environment.ts";
import { badInput, UserError } from "../support/errors.ts";
import { basename, dirname, join, relative, resolve } from "../support/paths.ts";
import { report } from "../support/report.ts";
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

async function* configsFrom(cwd: string, among: readonly Importer[]): AsyncGenerator<FoundConfig, undefined> {
  for (const folder of foldersToTop(cwd)) {
    const taken = new Set<string>();
    for (const importer of among) {
      for (const name of importer.files) {
        const document = taken.has(name) ? undefined : await tryFile(join(folder, name), importer);
        if (!document) continue;
        taken.add(name);
        yield { importer, document };
      }
    }
  }
}

/** The first config from `cwd` up to the top of its repository. */
export async function discoverConfig(cwd: string, among = importers): Promise<FoundConfig | undefined> {
  const configs = configsFrom(cwd, among);
  const { value: found } = await configs.next();
  if (found?.importer.warnsOfOthers) await warnOfOthers(found, configs, cwd);
  return found;
}

async function warnOfOthers(
  found: FoundConfig,
  later: AsyncIterable<FoundConfig>,
  cwd: string,
): Promise<void> {
  const nameOf = ({ document }: FoundConfig): string => relative(cwd, document.file.path);
  const others: string[] = [];
  try {
    for await (const other of later) {
      if (other.importer.origin === found.importer.origin) others.push(nameOf(other));
    }
  } catch (error) {
    // A fault in a file that is not used must stop nothing.
    if (!(error instanceof UserError)) throw error;
  }
  if (others.length === 0) return;
  report.warn(
    `Several ${found.importer.origin} configs: ${nameOf(found)} is read, and not ${others.join(" or ")}. ` +
      "Keep one, or choose with --config",
  );
}

/** The user's own config, for a folder that has none. */
export async function homeConfig(): Promise<FoundConfig | undefined> {
  const home = homeFolder();
  for (const importer of importers) {
    const document = home && importer.homeFile && await tryFile(resolve(home, importer.homeFile), importer);
    if (document) return { importer, document };
  }
  return undefined;
}

function parseFor(among: readonly Importer[], file: SourceFile): Promise<ConfigDocument> {
  const prepared = among.values().map((each) => each.prepare?.(file)).find(Boolean);
  return parseConfig(prepared?.file ?? file, prepared?.format);
}

async function tryFile(path: string, importer: Importer): Promise<ConfigDocument | undefined> {
  const file = readSource(disk, path);
  // The shell makes an empty file before `show-config > tagwright.yaml` starts.
  if (!file?.text) return undefined;
  if (!importer.sharedFiles?.includes(basename(path))) return await parseConfig(file);
  // A file that never names the tool is not worth loading a parser for.
  if (!(importer.mayRecognise?.(file) ?? file.text.includes(importer.origin))) return undefined;
  const document = await parseFor([importer], file);
  return importer.recognises(document) ? document : undefined;
}

/** The file that `--config` names. Its name tells whose it is, else its content does, else it is native. */
export async function openConfig(path: string): Promise<FoundConfig> {
  const file = readSource(disk, path);
  if (!file) throw missingConfig(path);
  const document = await parseFor(importers, file);
  const name = basename(path);
  const named = importers.filter(({ files }) => files.includes(name));
  const importer = named.length
    ? named.find((each) => !each.sharedFiles?.includes(name) || each.recognises(document))
    : importers.find((each) => each.recognises(document)) ?? native;
  if (importer) return { importer, document };
  throw badInput({
    code: "missing-config",
    variant: "section",
    problem: `${name} has no section for ${[...new Set(named.map(({ origin }) => origin))].join(" or ")}`,
    place: { path },
    next: "Add the section, or leave out --config",
  });
}

function missingConfig(path: string): UserError {
  const beside = disk.list(dirname(path)).filter(({ isFolder }) => !isFolder).map(({ name }) => name);
  return badInput({
    code: "missing-config",
    variant: "file",
    problem: `The config file ${basename(path)} ${statOf(path) ? "is a folder" : "does not exist"}`,
    place: { path },
    next: suggestion(basename(path), beside, 'Correct the path, or run "tagwright init" to write a config'),
  });
}
