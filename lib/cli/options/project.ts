import type { LoadedConfig } from "../../config/config.ts";
import { resolveProject } from "../../config/resolve.ts";
import { type Context, contextFor } from "../../jobs/context.ts";
import { badInput } from "../../support/errors.ts";
import type { Call, Flags, Result } from "../command.ts";
import { configOf, type Settings } from "./config.ts";

export type { Settings };

export const STAGE: Flags = {
  "stage-name": {
    also: ["-s", "--stage"],
    value: "STAGE",
    help: "Add this stage's rules, aliases and manifests",
  },
};

export const CONFIG_FLAGS: Flags = {
  "manifest": {
    also: ["-m"],
    value: "SPEC",
    takes: "each",
    help: "A manifest: PATH, or path=P[,type=T][,name=N][,loc=a.b|pattern=TEXT|regex=RE]",
  },
  "rule": { value: "SPEC", takes: "each", help: "A rule: NAME, or NAME:{JSON config}" },
  "alias": { value: "NAME", takes: "each", help: "An alias" },
  "bumper": { value: "TYPE", help: "The bumper" },
  "root": { value: "DIR", help: "Where manifest paths start" },
  "tag-prefix": { value: "TEXT", help: "What comes before the version in a tag" },
  "tag-format": { value: "FORMAT", help: "How a tag is spelled, such as app-${version}" },
  "version-strategy": {
    value: "STRATEGY",
    choices: ["tag", "branch"],
    help: "Where the previous version is read",
  },
  "target-branch": { value: "BRANCH", help: "The branch of the branch strategy" },
  "scm-manifest": { value: "SPEC", help: "The manifest to read on that branch" },
  "scm-type": { value: "TYPE", help: "git", hidden: true },
  "print-config": { help: "Print the resolved config instead of running" },
};

/** The flags without which a suggested command would work on another project or stage. */
const SELECTING = ["cwd", "config", "manifest", "root", "tag-prefix", "tag-format", "stage-name"];

function selectionOf(call: Call): string[] {
  return SELECTING.flatMap((flag) =>
    (call.list(flag) ?? []).flatMap((value) =>
      value.startsWith("-") ? `--${flag}=${value}` : [`--${flag}`, value]
    )
  );
}

/** The selected packages, or the one project. A name in the config that is unknown is refused here. */
export async function contextsOf(loaded: LoadedConfig, call: Call): Promise<Context[]> {
  const dryRun = ["dry-run", "no-write", "get-next"].some(call.has);
  const options = { offline: call.has("offline"), dryRun, selection: selectionOf(call) };
  if (loaded.workspace) return (await import("./packages.ts")).selectPackages(loaded, call, options);
  if (!call.has("package")) return [contextFor(resolveProject(loaded, call.text("stage-name")), options)];
  throw badInput({
    code: "unknown-package",
    problem: `Unknown package "${call.text("package")}": the config has no packages`,
    next: 'Leave out --package, or add "packages: auto" to tagwright.yaml',
  });
}

/** Refuses an unknown `--package` in a command that works the same for every package. */
export async function checkPackages(call: Call): Promise<void> {
  await contextsOf(await configOf(call), call);
}

/** A command's `run`, for work on the selected packages. A plain project is one context with no `workspace`. */
export function onProjects(
  work: (selected: Context[], call: Call) => Promise<Result>,
  settingsOf?: (call: Call) => Settings,
): (call: Call) => Promise<Result> {
  return async (call) => {
    const loaded = await configOf(call, settingsOf?.(call));
    const selected = await contextsOf(loaded, call);
    if (call.has("print-config")) return (await import("../views/config.ts")).showConfig(loaded, call);
    return await work(selected, call);
  };
}
