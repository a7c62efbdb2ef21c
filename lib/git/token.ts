import { isCi } from "../forges/ci.ts";
import { ciServer } from "../forges/site.ts";
import { kindOf, tokenVariable } from "../forges/target.ts";
import { env } from "../support/environment.ts";
import { addSecret, TOKEN_VARIABLES } from "../support/safe_text.ts";
import type { Git, GitOptions } from "./git.ts";

/** How to run one command on a remote with the forge's token. */
export interface TokenAccess {
  options: Pick<GitOptions, "env" | "secret">;
  /** Whether the clone's own credentials are no more than what the runner left there. */
  isStronger: boolean;
}

/** See `GitOptions.secret`. git takes the first answer, and `printf` is the shell's own, so no process shows it. */
function helper(user: string): string {
  const read = Deno.build.os === "windows" ? "t=$TAGWRIGHT_SECRET" : "{ IFS= read -r t <&9; } 2>/dev/null";
  return `!f() { test "$1" = get && ${read} && printf 'username=${user}\\npassword=%s\\n' "$t"; }; f`;
}

/** Settings for one run, after any that the user passes the same way. */
function asVariables(settings: string[][]): Record<string, string> {
  const start = Number(env("GIT_CONFIG_COUNT")) || 0;
  return Object.fromEntries([
    ["GIT_CONFIG_COUNT", String(start + settings.length)],
    ...settings.flatMap(([key, value], at) => [
      [`GIT_CONFIG_KEY_${start + at}`, key],
      [`GIT_CONFIG_VALUE_${start + at}`, value],
    ]),
  ]);
}

/** A checkout's Authorization header would hide the token. Only all headers can be reset, so the others return. */
function withoutAuthorization(settings: string[][], url: string): string[][] {
  const headers = settings.filter(([key]) => {
    const found = /^http\.(?:(.+)\.)?extraheader$/.exec(key!);
    return found && (!found[1] || `${url}/`.startsWith(found[1].replace(/\/?$/, "/")));
  }).map(([, value]) => value!);
  const kept = headers.slice(headers.lastIndexOf("") + 1).filter((line) => !/^authorization:/i.test(line));
  return ["", ...kept].map((value) => [`http.${url}.extraHeader`, value]);
}

/**
 * The token's route to a remote, in CI and where the remote is on the forge's own HTTP origin. It is a credential
 * helper for that origin: unlike a header, git does not carry that along a redirect.
 */
export async function tokenAccess(git: Git, remote: string, push: boolean): Promise<TokenAccess | undefined> {
  const names = [...TOKEN_VARIABLES, git.forge.token_env ?? []].flat().filter((name) => env(name));
  if (!isCi(env) || names.length === 0) return undefined;
  const [found, listed] = await Promise.all([
    git.attempt(["remote", "get-url", ...push ? ["--push"] : [], "--", remote]),
    git.attempt(["config", "--list", "-z"]),
  ]);
  const url = URL.parse(found.stdout.trim());
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  const clues = { env, settings: git.forge, remoteUrl: url.href };
  const kind = kindOf(clues);
  if (!kind) return undefined;
  // On a CI that is no forge's, the remote is what names the forge.
  const server = ciServer(env, kind).server ?? `https://${url.host}`;
  const variable = tokenVariable(kind, clues);
  const secret = env(variable)?.trim();
  if (URL.parse(server)?.origin !== url.origin || !secret || !/^[!-~]+$/.test(secret)) return undefined;
  addSecret(secret);

  const isJobToken = secret === env("CI_JOB_TOKEN");
  const user = kind === "github" ? "x-access-token" : isJobToken ? "gitlab-ci-token" : "oauth2";
  const settings = listed.stdout.split("\0").map((entry) => entry.split(/\n(.*)/s, 2));
  const written = (name: string): string | undefined =>
    settings.find(([key]) => key === `remote.${remote}.${name}`)?.[1];
  const plain = url.origin + url.pathname;
  const pushUrl = push ? written("pushurl") : undefined;
  const variables = asVariables([
    // git asks no helper while the URL has a password.
    [`url.${plain}.${push && !pushUrl ? "pushInsteadOf" : "insteadOf"}`, pushUrl ?? written("url") ?? plain],
    ...withoutAuthorization(settings, plain),
    // The user's helpers would store the token.
    ["credential.helper", ""],
    [`credential.${url.origin}.helper`, helper(user)],
  ]);
  const hidden = Object.fromEntries(names.map((name) => [name, ""]));
  return {
    options: { secret, env: { ...variables, ...hidden, GIT_TERMINAL_PROMPT: "0", GIT_ASKPASS: "" } },
    isStronger: !isJobToken && (!url.password || url.username === "gitlab-ci-token"),
  };
}
