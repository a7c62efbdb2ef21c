import type { Hook } from "./plan.ts";

type Launch = [program: string, options: Deno.CommandOptions];

/** cmd.exe would run the first line alone, and report success. `&` is what a line end is to `sh`. */
function inOneLine(command: string): string {
  return command.replace(/\^\r?\n/g, "").split(/\r?\n/).map((line) => line.trim())
    .filter((line) => line && !/^(@?rem(\s|$)|::)/i.test(line))
    .reduce((all, line) => all + (!all || /[(&|]$/.test(all) || line.startsWith(")") ? "" : "&") + line, "");
}

function inCmd({ command, folder, env }: Hook): Launch {
  // cmd.exe cannot start in a network share, and would run the hook in the Windows folder instead.
  const isShare = folder.startsWith("//");
  const line = (isShare ? '(pushd "%TAGWRIGHT_HOOK_FOLDER%"||exit 1)&' : "") + inOneLine(command);
  return [Deno.env.get("ComSpec") || "cmd.exe", {
    args: ["/d", "/s", "/c", `"${line}"`],
    windowsRawArguments: true,
    cwd: folder,
    env: isShare ? { ...env, TAGWRIGHT_HOOK_FOLDER: folder.replaceAll("/", "\\") } : env,
  }];
}

/** How a hook starts in the system's shell. */
export function shellFor(hook: Hook, os: string = Deno.build.os): Launch {
  if (os === "windows") return inCmd(hook);
  return ["/bin/sh", { args: ["-c", hook.command], cwd: hook.folder, env: hook.env }];
}
