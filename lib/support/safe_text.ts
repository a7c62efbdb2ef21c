export const TOKEN_VARIABLES = ["GITLAB_TOKEN", "CI_JOB_TOKEN", "GITHUB_TOKEN", "GH_TOKEN"];
/** Masking anything shorter would garble versions, and no forge issues such a token. */
const SHORTEST_SECRET = 5;
// deno-lint-ignore no-control-regex
const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/g;

const secrets = new Set<string>();

/** Keeps a value out of all later output. */
export function addSecret(value: string | undefined): void {
  const secret = value?.trim() ?? "";
  if (secret.length >= SHORTEST_SECRET) secrets.add(secret).add(encodeURIComponent(secret));
}

export function maskSecrets(text: string): string {
  for (const name of TOKEN_VARIABLES) addSecret(Deno.env.get(name));
  for (const secret of secrets) text = text.replaceAll(secret, "***");
  return text;
}

/** Hides the user and password of each URL. git and servers repeat them in their messages. */
export function maskCredentials(text: string): string {
  return text.replace(/\b(https?:\/\/)[^\s/]+@/g, "$1***@");
}

/** Text with line feeds and tabs as its only control characters. */
export function withoutControls(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(CONTROLS, "\ufffd");
}

/** Text that holds no token, no terminal escape and no command to a CI runner. */
export function printable(text: string): string {
  const plain = withoutControls(maskSecrets(text));
  if (Deno.env.get("GITHUB_ACTIONS") !== "true") return plain;
  return plain.replace(/^([^\S\n]*):(?=:)/gm, "$1:\u200b").replaceAll("##[", "##\u200b[");
}

/** A value that must not start a line of its own. */
export function oneLine(text: string): string {
  return text.replace(/[\r\n\u2028\u2029]+/g, " ");
}
