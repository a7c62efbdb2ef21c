import type { Env } from "./ci.ts";

export type ForgeKind = "github" | "gitlab";

export const FORGE_NAMES = { github: "GitHub", gitlab: "GitLab" };

/** The host and project path of a remote's URL, in the URL or the scp form. None for a local path. */
export function parseRemoteUrl(
  url: string,
): { scheme: string; host: string; port?: string; path: string } | undefined {
  const { scheme = "ssh", host, port, path } =
    (/^(?<scheme>[a-z+]+):\/\/(?:[^/]*@)?(?<host>\[[^\]]+\]|[^/:]+)(?::(?<port>\d+))?\/(?<path>.+)$/i.exec(
      url,
    ) ??
      /^(?:[^/@]+@)?(?<host>[^/:\\]{2,}):(?!\/\/)(?<path>.+)$/.exec(url))?.groups ?? {};
  if (!host || !path) return undefined;
  return { scheme, host: host.toLowerCase(), port, path: path.replace(/^\/+|(\.git)?\/*$/g, "") };
}

/** The forge that CI's variables name, else the one that the remote's host suggests. */
export function forgeKind(env: Env, remoteUrl: string | undefined): ForgeKind | undefined {
  if (env("GITLAB_CI") === "true") return "gitlab";
  if (env("GITHUB_ACTIONS") === "true") return "github";
  const labels = parseRemoteUrl(remoteUrl ?? "")?.host.split(/[.-]/) ?? [];
  return (["github", "gitlab"] as const).find((kind) => labels.includes(kind));
}

/** The most tags in one push for which a forge still starts every pipeline. On GitLab a branch counts too. */
export function tagsPerPush(kind: ForgeKind | undefined, withBranch: boolean): number | undefined {
  return kind && { github: 3, gitlab: withBranch ? 3 : 4 }[kind];
}

export const API_URL_RULE = "must be an http or https address with no user, password or query";

export function isApiUrl(text: string): boolean {
  return /^https?:\/\/[^\s@?#\\]+$/i.test(text) && URL.canParse(text);
}
