import type { Repository } from "../git/repository.ts";
import { hooksAreShared } from "../git/settings.ts";
import { disk, realPath, statOf } from "../support/disk.ts";
import { shellQuote } from "../support/escape.ts";
import type { FileEdit } from "../support/files.ts";
import { basename, dirname, join } from "../support/paths.ts";

/** The git hooks that `init` installs, with the arguments that each gives `tagwright`. */
export const GIT_HOOKS = {
  "commit-msg": 'check --allow-abort --commit-msg-file "$1"',
  "pre-push": "check --pre-push",
};
export type GitHook = keyof typeof GIT_HOOKS;

export interface HookStep {
  name: GitHook;
  path: string;
  /** `present`: it runs the check already. `kept`: it is another's. `shared`: its folder serves every repository. */
  state: "new" | "present" | "kept" | "shared";
  /** What a hook has to run. */
  command: string;
  edit?: FileEdit;
}

/** This very program: the executable, or the launcher beside its bundle. */
function ownPath(): string | undefined {
  if (Deno.build.standalone) return realPath(Deno.execPath());
  const launcher = import.meta.dirname && join(dirname(import.meta.dirname), "tagwright");
  return launcher && statOf(launcher)?.isFile ? launcher : undefined;
}

function scriptOf(args: string, config: string | undefined, own: string | undefined): string {
  return [
    "#!/bin/sh",
    '# Written by "tagwright init". Delete this file to stop the check.',
    ...config ? [`[ -f ${shellQuote(config)} ] || exit 0`] : [],
    `for program in tagwright node_modules/.bin/tagwright${own ? ` ${shellQuote(own)}` : ""}; do`,
    `  command -v "$program" >/dev/null && exec "$program" ${args} >/dev/null`,
    "done",
    'echo "$0: tagwright is not on PATH. Install it, or skip this check with --no-verify" >&2',
    "exit 1",
    "",
  ].join("\n");
}

function stateOf(path: string): "new" | "present" | "kept" {
  // By the folder's listing, because a symlink that leads nowhere is somebody's hook too.
  if (!disk.list(dirname(path)).some(({ name }) => name === basename(path))) return "new";
  return /^[^#\n]*(tagwright|"\$program") check/m.test(new TextDecoder().decode(disk.read(path)))
    ? "present"
    : "kept";
}

/** What it takes to install hooks that check by the config at `configPath`. No existing hook is changed. */
export async function planGitHooks(
  repo: Repository,
  names: GitHook[],
  configPath: string,
): Promise<HookStep[]> {
  const [folder, shared] = await Promise.all([repo.gitPath("hooks"), hooksAreShared(repo.git)]);
  // git runs hooks in the top folder, from where a config further down is not found.
  const config = realPath(dirname(configPath)) === realPath(repo.root)
    ? undefined
    : repo.pathInTree(configPath);
  // A hook that may be committed names no path of this machine.
  const mayBeCommitted = !/^\.git\//.test(repo.pathInTree(folder) ?? ".git/");
  return names.map((name) => {
    const path = join(folder, name);
    const args = GIT_HOOKS[name] + (config ? ` --config=${shellQuote(config)}` : "");
    const found = stateOf(path);
    const state = shared && found === "new" ? "shared" : found;
    const after = new TextEncoder().encode(scriptOf(args, config, mayBeCommitted ? undefined : ownPath()));
    const edit = state === "new" ? { path, before: undefined, after, executable: true } : undefined;
    return { name, path, state, command: `tagwright ${args}`, edit };
  });
}
