import { conventions } from "../../commits/conventions/table.ts";
import { foldersToTop } from "../../config/detect.ts";
import { discoverConfig } from "../../config/discover.ts";
import { native } from "../../config/import/native.ts";
import { importers } from "../../config/import/table.ts";
import { loadConfig } from "../../config/load.ts";
import { nativeForm } from "../../config/print.ts";
import { resolveProject } from "../../config/resolve.ts";
import { DEFAULTS } from "../../config/sections/scm.ts";
import { starterData, withComments } from "../../config/starter.ts";
import { type Data, withoutDefaults } from "../../config/values.ts";
import { printYaml } from "../../formats/yaml.ts";
import { findWorkTree } from "../../git/git.ts";
import { GIT_HOOKS, type GitHook } from "../../jobs/git_hooks.ts";
import { detectStarter } from "../../jobs/starter.ts";
import { disk } from "../../support/disk.ts";
import { canAsk } from "../../support/environment.ts";
import { dirname, join, relative } from "../../support/paths.ts";
import { report } from "../../support/report.ts";
import type { Call, Command, Result } from "../command.ts";
import { hooksNamed, writeWithHooks } from "../init/hooks.ts";

interface Draft {
  folder: string;
  data: Data;
  /** The config file that it was translated from. */
  source?: string;
  /** Set when the user was asked. */
  hooks?: GitHook[];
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
  const loaded = await loadConfig({
    cwd: folder,
    file,
    overlay: { settings: { "commits.convention": call.text("convention") } },
  });
  // Refuses a config that names something unknown.
  resolveProject(loaded);
  if (loaded.workspace) {
    const { workspaceForm } = await import("../../config/packages/print.ts");
    return { folder, data: workspaceForm(loaded.config, loaded.workspace, folder), source: loaded.path };
  }
  const data = nativeForm(loaded.config, folder);
  const scm = withoutDefaults(data.scm as Data, { type: "git", ...DEFAULTS });
  return { folder, data: { ...data, scm }, source: loaded.path };
}

async function detected(call: Call): Promise<Draft> {
  const asks = !call.has("yes") && canAsk();
  const workspace = await (await import("../init/packages.ts")).offerPackages(call.cwd, asks);
  let starter = await detectStarter(workspace ?? call.cwd, call.has("offline") || workspace !== undefined);
  let convention = call.text("convention");
  let hooks: GitHook[] | undefined;
  if (asks) {
    const questions = await import("../init/questions.ts");
    if (!workspace) starter = await questions.askForStarter(starter);
    convention ??= await questions.askForConvention();
    if (!call.has("hooks") && findWorkTree(starter.folder)) hooks = await questions.askForHooks();
  }
  const data = starterData({ ...starter, convention: convention ?? starter.convention });
  if (!workspace) return { folder: starter.folder, data, hooks };
  return { folder: workspace, data: { packages: "auto", commits: data.commits }, hooks };
}

/** Leaves the config as it is, and installs only the hooks that are asked for. */
async function keep(existing: string, call: Call): Promise<Result> {
  const path = relative(call.cwd, existing);
  const json = { path, written: false, dry_run: call.has("dry-run"), files: [] };
  if (call.has("convention")) report.warn(`--convention is not applied: set commits.convention in ${path}`);
  if (!call.has("hooks")) {
    return {
      lines: [`${path} already holds a config, so nothing was written. Add --force for a new one.`],
      json,
    };
  }
  const done = await writeWithHooks([], { hooks: hooksNamed(call), config: existing }, call);
  return { lines: done.lines, json: { ...json, ...done.json } };
}

async function init(call: Call): Promise<Result> {
  const shown = (path: string): string => relative(call.cwd, path);
  if (call.has("convention")) conventions.get(call.text("convention")!);
  const existing = await nativeConfig(call.cwd);
  if (existing && !call.has("force")) return await keep(existing, call);

  const { folder, data, source, hooks = hooksNamed(call) } = await translated(call) ?? await detected(call);
  const path = join(folder, "tagwright.yaml");
  const after = new TextEncoder().encode(withComments(printYaml(data)));
  const done = await writeWithHooks(
    [{ path, before: disk.read(path), after }],
    { hooks, config: path },
    call,
  );
  const written = !call.has("dry-run");
  const lines = [...done.lines];
  for (const old of new Set([source, existing])) {
    if (old && old !== path) report.note(`${shown(path)} takes precedence over ${shown(old)}`);
  }
  if (written) lines.push('Next, commit it and run "tagwright status"');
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
      "convention": { value: "NAME", help: "How commit messages are written; see list-conventions" },
      "hooks": {
        value: "HOOK",
        takes: "many",
        choices: Object.keys(GIT_HOOKS),
        help: "Install these git hooks, or both if none is named",
      },
    },
  },
  examples: [
    ["init", "Answer a few questions"],
    ["init --yes --hooks", "Take what is detected, and check messages at each commit and push"],
    ["init --yes --dry-run", "See what would be written"],
  ],
  run: init,
};
