/**
 * One HTTP/1.1 request on a socket of its own. Deno's `fetch` drops `Content-Length` from a streamed body and
 * sends chunks, which GitHub refuses; its only other way is to hold the whole file in memory.
 */
import { badInput, UserError } from "../../support/errors.ts";
import { type Answer, parseAnswer } from "./answer.ts";
import { bareHost, clientFor, extraCertificates, proxyFor } from "./network.ts";

export interface Content {
  name: string;
  size: number;
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export interface Upload {
  method: string;
  url: URL;
  headers: Record<string, string>;
  content: Content;
  signal: AbortSignal;
  onSent(bytes: number): void;
}

const LONGEST_REPLY = 2 ** 20;

function portOf(url: URL): number {
  return Number(url.port || (url.protocol === "https:" ? 443 : 80));
}

async function write(socket: Deno.Conn, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) done += await socket.write(bytes.subarray(done));
}

function writeHead(socket: Deno.Conn, start: string, headers: Record<string, string>): Promise<void> {
  const lines = [...new Headers(headers)].map(([name, value]) => `${name}: ${value}\r\n`);
  return write(socket, new TextEncoder().encode(`${start} HTTP/1.1\r\n${lines.join("")}\r\n`));
}

async function readAnswer(socket: Deno.Conn, isTunnel = false): Promise<Answer> {
  const buffer = new Uint8Array(16_384);
  for (let raw = ""; raw.length < LONGEST_REPLY;) {
    const count = await socket.read(buffer);
    raw += String.fromCharCode(...buffer.subarray(0, count ?? 0));
    const answer = parseAnswer(raw, count === null, isTunnel);
    if (answer) return answer;
    if (count === null) throw new Error("the connection closed before the answer was complete");
  }
  throw new Error("the answer is too long");
}

function proxyHeaders({ username, password }: URL): Record<string, string> {
  if (!username) return {};
  const pair = `${username}:${password}`.replace(
    /%([\da-f]{2})/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
  return { "proxy-authorization": `Basic ${btoa(pair)}` };
}

export async function sendUpload({ method, url, headers, content, signal, onSent }: Upload): Promise<Answer> {
  const proxy = proxyFor(url);
  const isTls = url.protocol === "https:";
  if (proxy && proxy.protocol !== "http:") {
    throw badInput({
      code: "bad-proxy",
      problem: `An upload cannot go through a ${proxy.protocol}// proxy`,
      next: `Use an http:// proxy, or add ${url.hostname} to NO_PROXY`,
    });
  }
  // Making the client is what loads the system's authorities.
  clientFor(url, method);
  const peer = proxy ?? url;
  let socket: Deno.Conn = await Deno.connect({ hostname: bareHost(peer), port: portOf(peer), signal });
  const close = (): void => {
    try {
      socket.close();
    } catch { /* It is closed already. */ }
  };
  signal.addEventListener("abort", close);
  try {
    if (proxy && isTls) {
      const host = `${url.hostname}:${portOf(url)}`;
      await writeHead(socket, `CONNECT ${host}`, { host, ...proxyHeaders(proxy) });
      const { status } = await readAnswer(socket, true);
      if (status >= 300) throw new Error(`the proxy refused the tunnel with status ${status}`);
    }
    if (isTls) {
      const options = { hostname: bareHost(url), caCerts: extraCertificates() };
      socket = await Deno.startTls(socket as Deno.TcpConn, options);
    }
    const isRelayed = proxy && !isTls;
    await writeHead(socket, `${method} ${isRelayed ? url.origin : ""}${url.pathname}${url.search}`, {
      ...headers,
      ...isRelayed ? proxyHeaders(proxy) : {},
      "host": url.host,
      "content-type": "application/octet-stream",
      "content-length": String(content.size),
    });
    // A server may refuse before it has read the body, and then its answer says more than the broken write.
    const answer = readAnswer(socket);
    const sending = (async () => {
      let sent = 0;
      for await (const chunk of content.chunks()) {
        await write(socket, chunk);
        onSent(sent += chunk.length);
      }
    })().catch((error) => {
      if (error instanceof UserError) throw error;
    });
    return await Promise.race([answer, sending.then(() => answer)]);
  } finally {
    signal.removeEventListener("abort", close);
    close();
  }
}
