/** Turns a failed call into its cause and its remedy. */
import { EXIT, messageOf, type Problem, UserError } from "../../support/errors.ts";
import { maskSecrets, oneLine } from "../../support/safe_text.ts";
import type { ForgeTarget } from "../forge.ts";
import { FORGE_NAMES } from "../locate.ts";
import type { Answer } from "./answer.ts";
import { proxyFor } from "./network.ts";

const AGAIN = "run the command again; it continues where it stopped";

export interface Call {
  target: ForgeTarget;
  method: string;
  url: URL;
}

export class ForgeError extends UserError {
  /** `retry` is set when another try may succeed. `wait` is the seconds that the forge asked for. */
  constructor(
    about: Problem,
    readonly facts: { status?: number; retry?: "fault" | "limit"; wait?: number } = {},
  ) {
    super(EXIT.external, about);
  }
}

function flatten(value: unknown): string[] {
  if (typeof value === "string") return [value];
  if (Array.isArray(value)) return value.flatMap(flatten);
  if (!value || typeof value !== "object") return [];
  const { field, code, message } = value as Record<string, unknown>;
  if (typeof code === "string") return [flatten([field, code, message]).join(" ")];
  return Object.entries(value).map(([key, each]) => `${key} ${flatten(each).join(", ")}`);
}

/** What the server said, on one short line. Masking comes first, as a cut token would not be recognised. */
function saidIn(text: string): string {
  let said = text;
  try {
    const { message, errors, error, error_description } = JSON.parse(text);
    said = flatten([message, errors, error, error_description]).join("; ");
  } catch {
    const title = /<(?:title|h1)[^<>]*>([^<]*)/i.exec(text)?.[1]?.trim();
    if (/^\s*</.test(text)) said = `an HTML page${title ? `, "${title}"` : ""}`;
  }
  return oneLine(maskSecrets(said)).trim().slice(0, 400);
}

function statedWait(headers: Headers): number | undefined {
  const after = headers.get("retry-after");
  // The server's clock, as ours may differ.
  const now = (Date.parse(headers.get("date") ?? "") || Date.now()) / 1000;
  const header = (name: string): string | null => headers.get(`x-${name}`) ?? headers.get(name);
  const reset = header("ratelimit-remaining") === "0" ? Number(header("ratelimit-reset") ?? NaN) : NaN;
  const wait = after && /^\d+$/.test(after)
    ? Number(after)
    : (after ? Date.parse(after) / 1000 : reset) - now;
  return Number.isNaN(wait) ? undefined : Math.max(0, Math.ceil(wait));
}

function rightsFor({ target: { kind, tokenEnv }, url }: Call, headers: Headers): string {
  const isRequest = /\/(pulls|merge_requests)(\/\d+)?$/.test(url.pathname);
  if (kind === "github") {
    const needed = headers.get("x-accepted-github-permissions") ??
      `${isRequest ? "pull-requests" : "contents"}: write`;
    const setting = isRequest ? ", and let Actions create pull requests in the repository's settings" : "";
    return `Give ${tokenEnv} the permission "${needed}"${setting}`;
  }
  if (isRequest && tokenEnv === "CI_JOB_TOKEN") {
    return 'A job token cannot write merge requests. Set GITLAB_TOKEN to an access token with the "api" scope';
  }
  const also = url.pathname.includes("/packages")
    ? "the package registry is on"
    : "it may create protected tags";
  const scope = tokenEnv === "CI_JOB_TOKEN" ? "" : 'the "api" scope and ';
  return `Check that ${tokenEnv} has ${scope}at least the Developer role, and that ${also}`;
}

function explain(call: Call, { status, headers }: Answer): [code: string, cause: string, next: string] {
  const { tokenEnv, project, apiUrl } = call.target;
  if (status === 401) {
    return [
      "unauthorized",
      `did not accept the token in ${tokenEnv}`,
      `Set it to a current token for ${apiUrl}`,
    ];
  }
  if (status === 403) return ["forbidden", `does not let ${tokenEnv} do this`, rightsFor(call, headers)];
  if (status === 404) {
    const next = `Check the project's name and the API's address, ${apiUrl}. ${rightsFor(call, headers)}`;
    return ["not-found", `did not find this in "${project}", or hides it from ${tokenEnv}`, next];
  }
  if (status === 405 || (status >= 300 && status < 400)) {
    const next = "If the project or the server moved, correct the remote's URL, release.project or --api-url";
    return ["moved", "does not take the call at this address, and the token goes to no other host", next];
  }
  if (status === 407) return ["unreachable", "is behind a proxy that wants a login", "Put it in HTTPS_PROXY"];
  if (status === 409) return ["conflict", "reports a conflict", `Let other jobs finish, then ${AGAIN}`];
  if (status === 413) {
    return ["too-large", "refused the size", "Send less, or have the server's limit raised"];
  }
  if (status >= 500 || status === 408) return ["unavailable", "has a server error", `Wait, then ${AGAIN}`];
  const next = "Correct what it names, and check that the tag, branches and milestones exist on the forge";
  return ["rejected", "refused the data", next];
}

function lineOf({ method, url }: Call): string {
  return `The call was ${method} ${url.origin}${url.pathname}`;
}

export function refusedCall(call: Call, answer: Answer): ForgeError {
  const { status, headers, text } = answer;
  const [forge, said, wait] = [FORGE_NAMES[call.target.kind], saidIn(text), statedWait(headers)];
  const isLimited = status === 429 || (status === 403 && (wait !== undefined || /rate limit/i.test(said)));
  const [code, cause, next] = isLimited
    ? [
      "rate-limited",
      "has hit its rate limit",
      `Wait ${wait ? `${wait} seconds` : "a while"}, then ${AGAIN}`,
    ]
    : explain(call, answer);
  // Every create looks first, so "exists" means a lost race, and the next try finds the winner's work.
  const isRace = status === 409 || (status === 422 && /already[_ ]exists/.test(said)) ||
    (status === 400 && /already been taken/.test(said));
  const retry = isLimited ? "limit" : isRace || code === "unavailable" ? "fault" : undefined;
  const problem = `${forge} ${cause} (HTTP ${status}${said && `: ${said}`})`;
  return new ForgeError({ code: `forge-${code}`, problem, details: [lineOf(call)], next }, {
    status,
    retry,
    wait: isLimited ? wait ?? (call.target.kind === "github" ? 60 : undefined) : wait,
  });
}

export function strangeAnswer(call: Call, { status, text }: Answer): ForgeError {
  return new ForgeError({
    code: "forge-bad-answer",
    problem: `${call.url.host} did not answer as ${
      FORGE_NAMES[call.target.kind]
    }'s API does (HTTP ${status}: ${saidIn(text) || "not the expected JSON"})`,
    details: [lineOf(call)],
    next:
      `Check that ${call.target.apiUrl} is the API's root, and that no login page or proxy stands before it`,
  });
}

export function brokenCall(call: Call, error: unknown): ForgeError {
  const cause = messageOf((error instanceof Error && error.cause) || error)
    .replace(/^error sending request.*? for (url \()?http\S+( \(\S+\))?: (client error \(\w+\): )?/, "");
  const isTls = /certificate|UnknownIssuer/i.test(cause);
  const proxy = proxyFor(call.url);
  return new ForgeError({
    code: isTls ? "forge-certificate" : "forge-unreachable",
    problem: `The connection to ${call.url.host}${proxy ? ` through ${proxy.host}` : ""} failed: ${cause}`,
    details: [lineOf(call)],
    next: isTls
      ? "If the server has a private authority, name its PEM file in SSL_CERT_FILE or CI_SERVER_TLS_CA_FILE"
      : `Check the address, the network, HTTPS_PROXY and NO_PROXY, then ${AGAIN}`,
  }, { retry: isTls ? undefined : "fault" });
}
