/** One request and its answer, within a time limit. */
import { UserError } from "../../support/errors.ts";
import { interruptSignal, stopIfInterrupted } from "../../support/process.ts";
import { withProgress } from "../../support/progress.ts";
import { report } from "../../support/report.ts";
import { type Answer, LONGEST_ANSWER } from "./answer.ts";
import { brokenCall, type Call } from "./errors.ts";
import { clientFor } from "./network.ts";
import { type Deadline, patience } from "./retry.ts";
import { type Content, sendUpload } from "./upload.ts";

/** A server stores a file before it answers. This is the slowest rate that is waited for. */
const STORED_BYTES_A_MILLISECOND = 10_000;

export interface Exchange extends Call {
  headers: Record<string, string>;
  json?: unknown;
  content?: Content;
}

async function fetchAnswer({ method, url, headers, json }: Exchange, signal: AbortSignal): Promise<Answer> {
  const response = await fetch(url, {
    method,
    headers: json === undefined ? headers : { ...headers, "content-type": "application/json" },
    body: json === undefined ? undefined : JSON.stringify(json),
    // `fetch` would carry GitLab's token headers to any host.
    redirect: "manual",
    client: clientFor(url, method),
    signal,
  });
  const decoder = new TextDecoder();
  let text = "";
  for await (const chunk of response.body ?? []) {
    text += decoder.decode(chunk, { stream: true });
    if (text.length > LONGEST_ANSWER) throw new Error("the answer is too long");
  }
  return { status: response.status, headers: response.headers, text };
}

export async function exchange(call: Exchange, deadline: Deadline): Promise<Answer> {
  stopIfInterrupted();
  const { method, url, content } = call;
  const timeout = new AbortController();
  const signal = AbortSignal.any([timeout.signal, interruptSignal() ?? timeout.signal]);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const allow = (milliseconds: number): void => {
    clearTimeout(timer);
    const reason = `it timed out after ${(milliseconds / 1000).toFixed(1)} s`;
    timer = setTimeout(() => timeout.abort(new Error(reason)), milliseconds);
  };
  const limit = patience() / 2;
  let moved = performance.now();
  let isOver = false;
  allow(Math.max(0, Math.min(limit, deadline.at - moved)));
  const label = content ? `Uploading ${content.name}` : `Calling ${url.host}`;
  try {
    const answer = await withProgress(label, (advance) => {
      if (!content) return fetchAnswer(call, signal);
      const onSent = (bytes: number): void => {
        if (isOver) return;
        deadline.at += performance.now() - moved;
        moved = performance.now();
        allow(limit + (bytes === content.size ? bytes / STORED_BYTES_A_MILLISECOND : 0));
        advance(label, bytes, content.size);
      };
      return sendUpload({ ...call, content, signal, onSent });
    });
    report.debug(`${method} ${url.origin}${url.pathname}: ${answer.status}`);
    return answer;
  } catch (error) {
    stopIfInterrupted();
    throw error instanceof UserError ? error : brokenCall(call, timeout.signal.reason ?? error);
  } finally {
    isOver = true;
    clearTimeout(timer);
  }
}
