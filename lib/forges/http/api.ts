import { badInput } from "../../support/errors.ts";
import { addSecret } from "../../support/safe_text.ts";
import type { ForgeTarget } from "../forge.ts";
import { FORGE_NAMES } from "../locate.ts";
import type { Answer } from "./answer.ts";
import { ForgeError, refusedCall, strangeAnswer } from "./errors.ts";
import { type Exchange, exchange } from "./exchange.ts";
import { type Deadline, patience, withRetries } from "./retry.ts";
import type { Content } from "./upload.ts";

const MOST_REDIRECTS = 3;
const MOST_PAGES = 100;

type Query = Record<string, string> | [name: string, value: string][];

/** Of a paging link only the query is used, so it cannot lead the token elsewhere. */
function nextPage(url: URL, { headers }: Answer): URL | undefined {
  const link = /<([^>]*)>[^,<]*\brel="?next\b/.exec(headers.get("link") ?? "")?.[1];
  const page = headers.get("x-next-page");
  const next = new URL(url);
  if (page) next.searchParams.set("page", page);
  else if (link) next.search = URL.parse(link, url.href)?.search || url.search;
  return next.href === url.href ? undefined : next;
}

/** One project's REST API. Paths are encoded, and relative to the project unless they start with a slash. */
export class Api {
  readonly #headers: Record<string, string>;
  /** Set inside `retrying`, where a call is tried once. */
  readonly #deadline: Deadline | undefined;

  constructor(readonly target: ForgeTarget, headers: Record<string, string>, deadline?: Deadline) {
    this.#headers = headers;
    this.#deadline = deadline;
  }

  url(path: string, query: Query = {}): URL {
    const { kind, apiUrl, id } = this.target;
    const project = kind === "github"
      ? `repos/${id.split("/").map(encodeURIComponent).join("/")}`
      : `projects/${encodeURIComponent(id)}`;
    const url = new URL(apiUrl.replace(/\/+$/, "") + (path.startsWith("/") ? path : `/${project}/${path}`));
    url.search = new URLSearchParams(query).toString();
    return url;
  }

  /**
   * Repeats all of `step` after a passing fault. A create that seemed to fail may have worked, so each one
   * belongs in a step that looks first.
   */
  retrying<T>(step: (api: Api, isRepeat: boolean) => Promise<T>): Promise<T> {
    return withRetries((deadline, isRepeat) => step(new Api(this.target, this.#headers, deadline), isRepeat));
  }

  async #call<T>(
    request: Omit<Exchange, "target" | "headers">,
    fits: (value: unknown) => boolean,
  ): Promise<{ value: T; answer: Answer }> {
    if (!this.#deadline) return await this.retrying((api) => api.#call<T>(request, fits));
    const call = { ...request, target: this.target, headers: this.#headers };
    let answer = await exchange(call, this.#deadline);
    for (let hops = 0; hops < MOST_REDIRECTS; hops++) {
      const keepsMethod = (call.method === "GET" ? [301, 302, 303, 307, 308] : [307, 308]).includes(
        answer.status,
      );
      const next = keepsMethod ? URL.parse(answer.headers.get("location") ?? "", call.url.href) : null;
      if (next?.origin !== call.url.origin) break;
      call.url = next;
      answer = await exchange(call, this.#deadline);
    }
    if (answer.status >= 300) throw refusedCall(call, answer);
    let value: unknown;
    try {
      value = answer.text ? JSON.parse(answer.text) : null;
    } catch {
      throw strangeAnswer(call, answer);
    }
    if (!fits(value)) throw strangeAnswer(call, answer);
    return { value: value as T, answer };
  }

  /** `fields` must be in the answer. */
  async send<T>(method: string, path: string, json?: unknown, fields: string[] = []): Promise<T> {
    return (await this.#call<T>({ method, url: this.url(path), json }, having(fields))).value;
  }

  /** None when the forge has no such thing. */
  find<T>(path: string, fields: string[] = []): Promise<T | undefined> {
    return unless([404], this.send<T>("GET", path, undefined, fields));
  }

  async list<T>(path: string, query: Query = {}, pages = MOST_PAGES): Promise<T[]> {
    const items: T[] = [];
    const isList = (value: unknown): boolean => Array.isArray(value) && value.every((item) => item);
    let url: URL | undefined = this.url(path, query);
    if (!url.searchParams.has("per_page")) url.searchParams.set("per_page", "100");
    while (url && pages-- > 0) {
      const page: { value: T[]; answer: Answer } = await this.#call<T[]>({ method: "GET", url }, isList);
      items.push(...page.value);
      url = nextPage(url, page.answer);
    }
    return items;
  }

  async upload<T>(method: string, url: URL, content: Content, fields: string[] = []): Promise<T> {
    return (await this.#call<T>({ method, url, content }, having(fields))).value;
  }
}

function having(fields: string[]): (value: unknown) => boolean {
  return (value) => fields.every((field) => Object(value)[field] !== undefined);
}

/** How a forge refuses what the token may not see. */
export const HIDDEN = [401, 403, 404];

/** The answer, or none when the forge refuses for good with one of `statuses`. */
export async function unless<T>(statuses: number[], answer: Promise<T>): Promise<T | undefined> {
  try {
    return await answer;
  } catch (error) {
    if (error instanceof ForgeError && !error.facts.retry && statuses.includes(error.facts.status!)) return;
    throw error;
  }
}

export function openApi(target: ForgeTarget): Api {
  const { kind, tokenEnv } = target;
  const token = Deno.env.get(tokenEnv)?.trim();
  addSecret(token);
  if (!token || /[^!-~]/.test(token)) {
    throw badInput({
      code: token ? "bad-token" : "no-token",
      problem: `${tokenEnv} ${token ? "holds a space or another character that no token has" : "is not set"}`,
      next: `Set it to a ${FORGE_NAMES[kind]} token, and nothing else`,
    });
  }
  // A bad setting is found now, before any change.
  patience();
  const headers: Record<string, string> = kind === "github"
    ? {
      "authorization": `Bearer ${token}`,
      "accept": "application/vnd.github+json",
      "x-github-api-version": "2022-11-28",
    }
    : { [tokenEnv === "CI_JOB_TOKEN" ? "job-token" : "private-token"]: token, accept: "application/json" };
  return new Api(target, { ...headers, "user-agent": "tagwright" });
}
