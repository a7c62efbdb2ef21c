import { foldersToTop } from "../../config/detect.ts";
import { discoverConfig } from "../../config/discover.ts";
import { native } from "../../config/import/native.ts";
import { importers } from "../../config/import/table.ts";
import { loadConfig } from "../../config/load.ts";
import { nativeForm } from "../../config/print.ts";
import { resolveProject } from "../../config/resolve.ts";
import { DEFAULTS } from "../../config/sections/scm.ts";
import { starterData, withComments, withoutDefaults } from "../../config/starter.ts";
import type { Data } from "../../config/values.ts";
import { printYaml } from "../../formats/yaml.ts";
import { detectStarter } from "../../jobs/starter.ts";
import { emptyPlan } from "../../plan/plan.ts";
import { disk } from "../../support/disk.ts";
import { dirname, join, relative } from "../../support/paths.ts";
import { report } from "../../support/report.ts";
import type { Call, Command, Result } from "../command.ts";
import { execute } from "../execute.ts";

interface Draft {
  folder: string;
  data: Data;
  /** The config file that it was translated from. */
  source?: string;
}

/** Goes by a file's name where it can, so that a broken config is kept too. */
async function nativeConfig(cwd: string): Promise<string | undefined> {
  const names = native.files.filter((name) => !native.sharedFiles?.includes(name));
  const paths = foldersToTop(cwd).flatMap((folder) => names.map((name) => join(folder, name)));
  return paths.find((path) => disk.read(path)?.length) ??
    (await discoverConfig(cwd, [native]))?.document.file.path;
}

async function translated(call: Call): Promise<Draft | undefined> {
  const given = call.text("config");
  const others = importers.filter((each) => each !== native);
  const file = given ?? (await discoverConfig(call.cwd, others))?.document.file.path;
  if (file === undefined) return undefined;
  const folder = given === undefined ? dirname(file) : call.cwd;
  const loaded = await loadConfig({ cwd: folder, file });
  // Refuses a config that names something unknown.
  resolveProject(loaded);
  const data = nativeForm(loaded.config, folder);
  const scm = withoutDefaults(data.scm, { type: "git", ...DEFAULTS });
  return { folder, data: { ...data, scm }, source: loaded.path };
}

async function detected(call: Call): Promise<Draft> {
  let starter = await detectStarter(call.cwd, call.has("offline"));
  if (!call.has("yes") && Deno.stdin.isTerminal() && Deno.stderr.isTerminal()) {
    starter = await (await import("../init_questions.ts")).askForStarter(starter);
  }
  return { folder: starter.folder, data: starterData(starter) };
}

async function init(call: Call): Promise<Result> {
  const shown = (path: string): string => relative(call.cwd, path);
  const existing = await nativeConfig(call.cwd);
  if (existing && !call.has("force")) {
    return {
      lines: [
        `${shown(existing)} already holds a config, so nothing was written. Add --force for a new one.`,
      ],
      json: { path: shown(existing), written: false, dry_run: call.has("dry-run"), files: [] },
    };
  }

  const { folder, data, source } = await translated(call) ?? await detected(call);
  const path = join(folder, "tagwright.yaml");
  const after = new TextEncoder().encode(withComments(printYaml(data)));
  const done = await execute({ ...emptyPlan(), edits: [{ path, before: disk.read(path), after }] }, {}, call);
  const written = !call.has("dry-run");
  const lines = [...done.lines];
  for (const old of new Set([source, existing])) {
    if (old && old !== path) report.note(`${shown(path)} takes precedence over ${shown(old)}`);
  }
  if (written) lines.push('Next, run "tagwright validate"');
  return {
    lines,
    json: { path: shown(path), written, source: source ? shown(source) : null, config: data, ...done.json },
  };
}

export const command: Command = {
  about:
    "Writes tagwright.yaml. Another tool's config, found or named by --config, is translated as it is. " +
    "Otherwise the manifests, the scheme and the tag prefix are detected, and a terminal gets a few questions.",
  flags: {
    "Flags": {
      "yes": { also: ["-y"], help: "Ask nothing, and take what is detected" },
      "force": { help: "Write it although there is a config already" },
    },
  },
  examples: [
    ["init", "Answer a few questions"],
    ["init --yes --dry-run", "See what would be written"],
  ],
  run: init,
};
