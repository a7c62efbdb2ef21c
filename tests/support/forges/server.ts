/** What the two fake forges share: a loopback server that routes, records calls and fails on demand. */
import { createHash } from "node:crypto";

const KEPT_BYTES = 4 << 20;

/** Thrown by a handler to answer with an error. */
export class Refusal {
  constructor(status, body, headers) {
    this.response = reply(status, body, headers);
  }
}

/** A string is sent as it is, anything else as JSON. */
export function reply(status, body, headers = {}) {
  if (body === undefined || typeof body === "string") return new Response(body, { status, headers });
  return Response.json(body, { status, headers });
}

/** One page of `items`, with the `Link` header that both forges send. */
export function page(call, items, { usual, most }) {
  const size = Math.min(Number(call.query.per_page) || usual, most);
  const number = Number(call.query.page) || 1;
  const headers = {};
  if (number * size < items.length) {
    const next = new URL(call.url);
    next.searchParams.set("page", number + 1);
    headers.link = `<${next}>; rel="next"`;
  }
  return reply(200, items.slice((number - 1) * size, number * size), headers);
}

/**
 * Finds the handler for a call in `routes`, whose keys look like "GET /releases/:tag". The path is split before
 * it is decoded, so an unencoded slash in a tag, or a trailing one, matches nothing.
 */
export function route(routes, method, path) {
  for (const [key, handler] of Object.entries(routes)) {
    const pattern = key.replace(/:(\w+)\*/, "(?<$1>.+)").replace(/:(\w+)/g, "(?<$1>[^/]+)");
    const found = new RegExp(`^${pattern}$`).exec(`${method} ${path}`);
    if (!found) continue;
    const params = Object.entries(found.groups ?? {}).map(([name, text]) => [name, decodeURIComponent(text)]);
    return { key, handler, params: Object.fromEntries(params) };
  }
}

/** Holds the calls and planned failures of one forge, which may listen on several addresses. */
export class FakeServer {
  /** Each is `{ method, path, query, headers, body, status }`, oldest first; `path` is still encoded. */
  calls = [];
  /** Optional `async (call, when)`, awaited "before" and "after" each call takes effect. */
  observe;
  /** Off by default: when a reused connection drops, Deno's `fetch` repeats the call unseen, even a POST. */
  keepAlive = false;
  #failures = [];
  #servers = [];
  #mistakes = [];

  /**
   * Makes later calls fail. `match` is a text in, or a pattern for, "METHOD /path", or a function of the call.
   * The `nth` matching call is the first to fail, and `times` of them do (`Infinity` works). With `when: "after"`
   * the call takes effect and only its answer is lost. `drop` cuts the connection in place of the answer.
   */
  failNext({ match = "", nth = 1, times = 1, when = "before", status = 500, headers, body, drop } = {}) {
    this.#failures.push({ match, skip: nth - 1, times, when, status, headers, body, drop });
  }

  /** Forgets the failures that have not happened yet. */
  recover() {
    this.#failures = [];
  }

  /** Fails the test, when the server is disposed of, for a call that the product should never make. */
  complain(message) {
    this.#mistakes.push(message);
  }

  /** Starts one more address and gives its origin. `handle(call)` returns a response or throws a `Refusal`. */
  listen(handle) {
    const options = { hostname: "127.0.0.1", port: 0, onListen() {} };
    const server = Deno.serve(options, (request, info) => this.#answer(request, handle, () => cut(info)));
    // Deno.serve cannot cut a connection, so a relay that can stands in front of it.
    const relay = Deno.listen(options);
    const clients = new Map();
    const cut = (info) => close(clients.get(info.remoteAddr.port));
    const relaying = relayTo(server.addr.port, relay, clients);
    this.#servers.push(async () => {
      relay.close();
      await relaying;
      await server.shutdown();
    });
    return `http://127.0.0.1:${relay.addr.port}`;
  }

  async #answer(request, handle, cut) {
    const call = await read(request).catch(() => undefined);
    if (!call) return reply(400, "The body was cut short.");
    this.calls.push(call);
    const failure = this.#failureFor(call);
    await this.observe?.(call, "before");
    let response = failure?.when === "before" ? undefined : await this.#run(handle, call);
    await this.observe?.(call, "after");
    if (failure) response = reply(failure.status, failure.body ?? { message: "Failed" }, failure.headers);
    call.status = failure?.drop ? "dropped" : response.status;
    if (failure?.drop) cut();
    if (!this.keepAlive) response.headers.set("connection", "close");
    return response;
  }

  async #run(handle, call) {
    try {
      return await handle(call);
    } catch (error) {
      if (error instanceof Refusal) return error.response;
      this.complain(`${call.method} ${call.path}: ${error.stack}`);
      return reply(400, { message: String(error) });
    }
  }

  #failureFor(call) {
    const line = `${call.method} ${call.path}`;
    const matches = ({ match }) =>
      typeof match === "function" ? match(call) : match.test?.(line) ?? line.includes(match);
    const due = this.#failures.filter((failure) =>
      failure.times > 0 && matches(failure) && failure.skip-- <= 0
    );
    if (due[0]) due[0].times--;
    return due[0];
  }

  async [Symbol.asyncDispose]() {
    await Promise.all(this.#servers.map((stop) => stop()));
    if (this.#mistakes.length > 0) throw new Error(this.#mistakes.join("\n"));
  }
}

/** `body` is the parsed JSON, if it is JSON. `file` describes the bytes, and keeps them when they are few. */
async function read(request) {
  const hash = createHash("sha256");
  const chunks = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    hash.update(chunk);
    size += chunk.length;
    if (size <= KEPT_BYTES) chunks.push(chunk);
  }
  const bytes = size <= KEPT_BYTES ? await new Blob(chunks).bytes() : undefined;
  const text = bytes && new TextDecoder().decode(bytes);
  const url = new URL(request.url);
  return {
    method: request.method,
    url: request.url,
    path: url.pathname,
    query: Object.fromEntries(url.searchParams),
    headers: Object.fromEntries(request.headers),
    body: parsed(text),
    file: { size, sha256: hash.digest("hex"), bytes, text },
  };
}

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

async function relayTo(port, listener, clients) {
  const running = [];
  for await (const client of listener) {
    const server = await Deno.connect({ hostname: "127.0.0.1", port });
    clients.set(server.localAddr.port, client);
    for (const [from, to] of [[client, server], [server, client]]) {
      from.setNoDelay(true);
      running.push(copy(from, to).catch(() => {}).finally(() => [from, to].forEach(close)));
    }
  }
  clients.forEach(close);
  await Promise.all(running);
}

async function copy(from, to) {
  const buffer = new Uint8Array(1 << 16);
  for (let length; (length = await from.read(buffer)) !== null;) {
    for (let sent = 0; sent < length;) sent += await to.write(buffer.subarray(sent, length));
  }
}

function close(connection) {
  try {
    connection?.close();
  } catch {
    // The other direction closed it first.
  }
}
