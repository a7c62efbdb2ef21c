import { badInput } from "../support/errors.ts";
import type { Env } from "./ci.ts";
import type { ForgeTarget } from "./forge.ts";
import { type ForgeKind, forgeKind, parseRemoteUrl } from "./locate.ts";
import { ciServer, webOrigin } from "./site.ts";

/** What a config says of the forge. */
export interface ForgeSettings {
  forge: ForgeKind | "auto" | "none";
  api_url?: string;
  project?: string;
  token_env?: string;
}

export interface Clues {
  env: Env;
  settings: ForgeSettings;
  remoteUrl?: string;
  /** From the command line, so it may be on any host. */
  apiUrl?: string;
}

const TOKENS = { gitlab: ["GITLAB_TOKEN", "CI_JOB_TOKEN"], github: ["GITHUB_TOKEN", "GH_TOKEN"] } as const;

/** The variable that holds the token. With no token, the one that should. */
export function tokenVariable(kind: ForgeKind, { env, settings }: Clues): string {
  return settings.token_env ?? TOKENS[kind].find((name) => env(name)?.trim()) ?? TOKENS[kind][0];
}

export function kindOf(
  { env, settings, remoteUrl, apiUrl = settings.api_url }: Clues,
): ForgeKind | undefined {
  if (settings.forge !== "auto") return settings.forge === "none" ? undefined : settings.forge;
  if (/\/api\/v4\/*$/.test(apiUrl ?? "")) return "gitlab";
  if (/\/api\/v3\/*$/.test(apiUrl ?? "")) return "github";
  return forgeKind(env, remoteUrl) ??
    (env("CI_API_V4_URL") ? "gitlab" : env("GITHUB_API_URL") ? "github" : forgeKind(env, `${apiUrl}/api`));
}

function apiOf(kind: ForgeKind, server: string): string {
  if (kind === "gitlab") return `${server}/api/v4`;
  const hosted = /^https?:\/\/(?:www\.|ssh\.)?(github\.com|[^./]+\.ghe\.com)$/.exec(server)?.[1];
  return hosted ? `https://api.${hosted}` : `${server}/api/v3`;
}

function serverOf(apiUrl: string): string {
  return apiUrl.replace(/\/api\/v[34]$/, "").replace(
    /^https:\/\/api\.(?=github\.com$|.*\.ghe\.com$)/,
    "https://",
  );
}

const trimmed = (url: string | undefined): string | undefined => url?.replace(/\/+$/, "") || undefined;

/** Anyone who can open a request can edit the config, so it must not choose who gets the token. */
function checkHost(apiUrl: string, trusted: (string | undefined)[]): void {
  const { hostname, protocol } = new URL(apiUrl);
  const known = trusted.flatMap((url) => URL.parse(url ?? "") ?? []).filter((url) =>
    url.hostname === hostname
  );
  if (known.some((url) => protocol === "https:" || url.protocol === "http:")) return;
  throw badInput({
    code: "untrusted-api-url",
    problem: known.length
      ? `release.api_url would send the token to ${hostname} unencrypted`
      : `release.api_url is on ${hostname}, which is neither the remote's host nor CI's`,
    next: "A config file cannot redirect the token. If the address is right, pass it as --api-url",
  });
}

/** The forge and project: from the config, else from CI's variables, else from the remote's URL. */
export function locateForge(clues: Clues): ForgeTarget | undefined {
  const { env, settings, remoteUrl } = clues;
  const kind = kindOf(clues);
  if (!kind) {
    if (settings.forge === "none" || !(clues.apiUrl ?? settings.api_url)) return undefined;
    throw unknown("kind", "Set release.forge to github or gitlab");
  }
  const remote = parseRemoteUrl(remoteUrl ?? "");
  const remoteServer = remote && webOrigin(remote);
  const remoteApi = remoteServer && apiOf(kind, remoteServer);
  const ci = ciServer(env, kind);
  const ciApi = trimmed(env(kind === "gitlab" ? "CI_API_V4_URL" : "GITHUB_API_URL")) ??
    (ci.server && apiOf(kind, ci.server));
  if (!clues.apiUrl && settings.api_url) {
    checkHost(settings.api_url, [remoteServer, remoteApi, ci.server, ciApi]);
  }
  const apiUrl = trimmed(clues.apiUrl ?? settings.api_url) ?? ciApi ?? remoteApi;
  if (!apiUrl) throw unknown("address", "Pass --api-url URL, or give the remote the forge's address");

  const server = ci.server ?? (/\/api\/v[34]$/.test(apiUrl) ? undefined : remoteServer) ?? serverOf(apiUrl);
  // A server may live under a path, which is no part of a project's name.
  const prefix = URL.parse(`${server}/`)?.pathname.slice(1) ?? "";
  const remotePath = remote?.path.startsWith(prefix) ? remote.path.slice(prefix.length) : remote?.path;
  const id = settings.project ?? ((kind === "gitlab" && env("CI_PROJECT_ID")) || ci.project || remotePath);
  if (!id) throw unknown("project", "Set release.project to its path, such as group/app");
  if (kind === "github" && id.split("/").length !== 2) {
    throw unknown("project", `Set release.project to OWNER/REPO, which "${id}" is not`);
  }
  const project = /^\d+$/.test(id) ? ci.project ?? remotePath ?? id : id;
  const url = (!settings.project && kind === "gitlab" && trimmed(env("CI_PROJECT_URL"))) ||
    `${server}/${project}`;
  return { kind, project, url, apiUrl, id, tokenEnv: tokenVariable(kind, clues) };
}

function unknown(what: string, next: string): Error {
  return badInput({ code: "unknown-forge", problem: `Cannot tell the forge's ${what}`, next });
}
