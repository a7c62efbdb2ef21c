import { bytesOf } from "../../support/bytes.ts";

export interface Answer {
  status: number;
  headers: Headers;
  text: string;
}

/** A page of a hundred releases with long notes fits. */
export const LONGEST_ANSWER = 64 * 2 ** 20;

/** The chunks of a body as one text, once the last has come. `raw` has one character for each byte. */
function unchunked(raw: string): string | undefined {
  let body = "";
  for (let at = 0, end; (end = raw.indexOf("\r\n", at)) >= 0;) {
    const size = parseInt(raw.slice(at, end), 16);
    if (!(size >= 0)) throw new Error("the answer is not HTTP");
    if (size === 0) return body;
    body += raw.slice(end + 2, end + 2 + size);
    at = end + 4 + size;
  }
  return undefined;
}

/** The HTTP/1.1 answer in `raw`, which has one character for each byte, or none while it is incomplete. */
export function parseAnswer(raw: string, hasEnded: boolean, isTunnel = false): Answer | undefined {
  const split = raw.indexOf("\r\n\r\n");
  if (split < 0) return undefined;
  const [first = "", ...lines] = raw.slice(0, split).split("\r\n");
  const status = Number(/^HTTP\/1\.[01] (\d{3})/.exec(first)?.[1]);
  if (!status) throw new Error("the answer is not HTTP");
  const rest = raw.slice(split + 4);
  if (status < 200) return parseAnswer(rest, hasEnded, isTunnel);
  const headers = new Headers();
  for (const line of lines) {
    const [, name, value] = /^([\w-]+):(.*)$/.exec(line) ?? [];
    if (name) headers.append(name, value!);
  }
  const length = isTunnel || status === 204 ? 0 : Number(headers.get("content-length") ?? Infinity);
  const body = length > 0 && /chunked/i.test(headers.get("transfer-encoding") ?? "")
    ? unchunked(rest)
    : rest.length >= length || (hasEnded && length === Infinity)
    ? rest.slice(0, length)
    : undefined;
  if (body === undefined) return undefined;
  const text = new TextDecoder().decode(bytesOf(body));
  return { status, headers, text };
}
