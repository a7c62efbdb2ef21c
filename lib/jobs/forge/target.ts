import type { ForgeTarget } from "../../forges/forge.ts";
import { API_URL_RULE, isApiUrl } from "../../forges/locate.ts";
import { type Clues, locateForge } from "../../forges/target.ts";
import { env } from "../../support/environment.ts";
import { badInput, hasCode } from "../../support/errors.ts";
import { addSecret } from "../../support/safe_text.ts";
import type { Context } from "../context.ts";

export async function remoteUrl(context: Context): Promise<string | undefined> {
  try {
    const repo = context.repo();
    const name = await repo.configuredRemote();
    return name && (await repo.settings()).get(`remote.${name}.url`);
  } catch (error) {
    // With no telling which remote is the project's, CI's variables may still name the forge.
    if (hasCode(error, "unknown-remote", "no-repository")) return undefined;
    throw error;
  }
}

export async function forgeClues(context: Context, apiUrl?: string): Promise<Clues> {
  const settings = context.project.config.release;
  return { env, settings, remoteUrl: await remoteUrl(context), apiUrl };
}

/** The project's forge. None when nothing names one, or under `release.forge: none`. */
export async function forgeTarget(
  context: Context,
  { apiUrl }: { apiUrl?: string } = {},
): Promise<ForgeTarget | undefined> {
  if (apiUrl !== undefined && !isApiUrl(apiUrl)) {
    throw badInput({
      code: "bad-value",
      problem: `--api-url ${API_URL_RULE}`,
      next: "Give the API's root, such as https://gitlab.example.com/api/v4",
    });
  }
  return locateForge(await forgeClues(context, apiUrl));
}

/** For a command whose whole work is on the forge. A dry run needs no token. */
export async function requireForge(
  context: Context,
  options: { apiUrl?: string; offline: boolean; dryRun: boolean },
): Promise<ForgeTarget> {
  const target = await forgeTarget(context, options);
  if (!target) {
    const isOff = context.project.config.release.forge === "none";
    throw badInput({
      code: "no-forge",
      problem: isOff ? "release.forge is none" : "Neither CI's variables nor the remote's URL name a forge",
      next: "Set release.forge to github or gitlab",
    });
  }
  if (options.dryRun) return target;
  if (options.offline) {
    throw badInput({
      code: "offline-forge",
      problem: "Cannot call the forge with --offline",
      next: "Leave it out, or add --dry-run",
    });
  }
  requireToken(target);
  return target;
}

/** Refuses a token that is missing or cannot be sent, so that it is found before any change. */
export function requireToken({ kind, tokenEnv }: ForgeTarget): string {
  const token = Deno.env.get(tokenEnv)?.trim();
  addSecret(token);
  if (token && /^[!-~]+$/.test(token)) return token;
  const wanted = kind === "gitlab"
    ? "a GitLab access token with the api scope"
    : "a GitHub token with write access. A workflow must pass it under env:";
  throw badInput({
    code: token ? "bad-token" : "no-token",
    problem: token
      ? `${tokenEnv} holds a space, a line break or another character that no token has`
      : `There is no token for the forge: ${tokenEnv} is not set`,
    next: `Set ${tokenEnv} to ${wanted}`,
  });
}
