import { conventions } from "../commits/conventions/table.ts";
import { loadPlugins } from "../plugins/gate.ts";
import { badInput, type Place } from "../support/errors.ts";
import { dirname, relative, resolve } from "../support/paths.ts";
import { report } from "../support/report.ts";
import { checkData, type KeyPath, warnOfKey } from "./check.ts";
import type { Config, LoadedConfig } from "./config.ts";
import { discoverConfig, homeConfig, openConfig } from "./discover.ts";
import { type ConfigDocument, placeAt, placeOfValue } from "./document.ts";
import type { Translation } from "./import/importer.ts";
import { native } from "./import/native.ts";
import { FLAG_DEFAULTS } from "./import/vertagus.ts";
import { applyChanges, type Changes, changesOf, type Overlay } from "./overlay.ts";
import type { Surroundings } from "./sections/section.ts";
import { configSchema, type SectionName, sections, type Settings } from "./sections/table.ts";

export interface ConfigRequest {
  /** Absolute. */
  cwd: string;
  /** The value of `--config`. */
  file?: string;
  overlay?: Overlay;
  /** False for a command that needs no version, so that no manifest is looked for. */
  detect?: boolean;
  /** With no config in the repository, read the one in the user's home folder. */
  home?: boolean;
}

interface Source extends Translation {
  origin: string;
  path?: string;
}

/** Finds, translates, overlays, checks and completes the config. Needs neither git nor a repository. */
export async function loadConfig(request: ConfigRequest): Promise<LoadedConfig> {
  const cwd = resolve(request.cwd);
  const changes = changesOf(request.overlay ?? {}, cwd);
  const source = await findSource({ ...request, cwd }, changes);
  const { origin, path, document } = source;

  if (document?.file.isLegacy) warnOfEncoding(source, document, cwd);

  const placeOfKey = (keys: KeyPath): Place | undefined => {
    const isFromFlag = keys.some((_, at) => changes.has(keys.slice(0, at + 1).join(".")));
    return isFromFlag || !path
      ? undefined
      : document
      ? placeAt(document, source.ownPath?.(keys) ?? keys)
      : { path };
  };
  const settings = checkData(configSchema, applyChanges(source.data ?? {}, changes), {
    placeAt: placeOfKey,
    onUnknownKey(problem) {
      if (origin === native.origin || !problem.place) throw badInput(problem);
      warnOfKey(problem, cwd);
    },
  });

  const folder = path && !source.liesApart ? dirname(path) : undefined;
  const names = settings.plugins ?? [];
  await loadPlugins({ names, folder: folder ?? cwd, placeAt: (index) => placeOfKey(["plugins", index]) });
  const around: Surroundings = {
    cwd,
    folder,
    // A file that was found further up acts as if the command ran there.
    start: source.rootsFromCwd && request.file !== undefined ? cwd : folder ?? cwd,
    withoutManifests: request.detect === false ? "skip" : source.needsManifests ? "refuse" : "detect",
    placeAt: placeOfKey,
  };
  const defaults = source.defaults ?? {};
  const hasPackages = Object.keys(settings.packages ?? {}).length > 0 || Boolean(settings.fixed?.length);
  const config = await complete(
    settings,
    defaults,
    hasPackages ? { ...around, withoutManifests: "skip" } : around,
  );
  const workspace = hasPackages && request.detect !== false
    ? await (await import("./packages/load.ts")).loadWorkspace({
      settings,
      changes,
      around,
      complete: (own, there) => complete(own, defaults, there),
    })
    : undefined;
  const base = folder && !source.hooksAtRoot ? folder : config.project.root;
  return {
    config,
    workspace,
    origin,
    path,
    base,
    placeOf: (value) => document && placeOfValue(document, value),
  };
}

async function findSource({ cwd, file, overlay, home }: ConfigRequest, changes: Changes): Promise<Source> {
  const hasManifests = Boolean(overlay?.manifests?.length);
  const found = file === undefined
    ? await discoverConfig(cwd, hasManifests ? [native] : undefined) ??
      (home ? await homeConfig() : undefined)
    : await openConfig(resolve(cwd, file));
  if (found) {
    const { importer, document } = found;
    const translation = await importer.translate(document, {
      convention: changes.get("commits.convention") as string | undefined,
      onUnknownKey: (problem) => warnOfKey(problem, cwd),
    });
    return { origin: importer.origin, path: document.file.path, ...translation };
  }
  return hasManifests
    ? { origin: "flags", data: {}, defaults: FLAG_DEFAULTS }
    : { origin: "detected", data: {} };
}

/** A code page cannot be told from the bytes, and a wrong guess would end up in paths and commit messages. */
function warnOfEncoding({ data }: Source, document: ConfigDocument, cwd: string): void {
  const strings = JSON.stringify(data ?? {}).match(/"(?:[^"\\]|\\.)*"/g) ?? [];
  const value = strings.find((each) => /\P{ASCII}/u.test(each));
  if (value === undefined) return;
  const line = placeOfValue(document, JSON.parse(value))?.line;
  const where = relative(cwd, document.file.path) + (line ? `:${line}` : "");
  report.warn(`The config is not valid UTF-8, so ${value} at ${where} may be misread. Save it as UTF-8`);
}

async function complete(settings: Settings, defaults: Settings, around: Surroundings): Promise<Config> {
  const config: Partial<Record<keyof Config, unknown>> = {};
  for (const name of Object.keys(sections) as SectionName[]) {
    config[name] = await sections[name].complete({ ...defaults[name], ...settings[name] }, around);
  }
  config.plugins = settings.plugins?.map((name) => resolve(around.folder ?? around.cwd, name)) ?? [];
  const whole = config as Config;
  if (!(settings.project?.bumper ?? defaults.project?.bumper)) {
    const type = conventions.find(whole.commits.convention)?.bumper;
    if (type) whole.project.bumper = { type };
  }
  return whole;
}
