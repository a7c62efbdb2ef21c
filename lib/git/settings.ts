import { isAbsolute } from "../support/paths.ts";
import type { Git } from "./git.ts";

/** The user's git config, read once. Keys are as git prints them: section and name in lower case. */
export type GitSettings = ReadonlyMap<string, string>;

export async function readSettings(git: Git): Promise<GitSettings> {
  const entries = (await git.run(["config", "--list", "-z"])).split("\0").filter(Boolean);
  return new Map(entries.map((entry) => {
    const end = entry.indexOf("\n");
    return end < 0 ? [entry, "true"] : [entry.slice(0, end), entry.slice(end + 1)];
  }));
}

export function remoteNames(settings: GitSettings): string[] {
  return [...settings.keys()].flatMap((key) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []);
}

export function isOn(settings: GitSettings, key: string): boolean {
  return /^(true|yes|on|1)$/i.test(settings.get(key) ?? "");
}

/** The name of the branch on `remote` that a local branch follows, else its own. */
export function upstreamName(settings: GitSettings, branch: string, remote: string): string {
  const merge = settings.get(`branch.${branch}.remote`) === remote && settings.get(`branch.${branch}.merge`);
  return merge && merge.startsWith("refs/heads/") ? merge.slice("refs/heads/".length) : branch;
}

/** Variables that stand in for whatever part of an identity is missing, so that no config is written. */
export function fallbackIdentity(settings: GitSettings): Record<string, string> {
  const env: Record<string, string> = {};
  for (const role of ["author", "committer"]) {
    for (const [part, fallback] of [["name", "tagwright"], ["email", "tagwright@localhost"]] as const) {
      const variable = `GIT_${role}_${part}`.toUpperCase();
      if (Deno.env.get(variable) || settings.get(`${role}.${part}`) || settings.get(`user.${part}`)) continue;
      env[variable] = (part === "email" && Deno.env.get("EMAIL")) || fallback;
    }
  }
  return env;
}

/** Whether the user's or the system's git config names one folder for the hooks of all repositories. */
export async function hooksAreShared(git: Git): Promise<boolean> {
  const { stdout } = await git.attempt(["config", "--show-scope", "--type=path", "core.hooksPath"]);
  const [scope = "", path = ""] = stdout.trim().split("\t");
  return ["global", "system"].includes(scope) && isAbsolute(path);
}
