import { badInput } from "../../support/errors.ts";
import { interruptSignal, stopIfInterrupted } from "../../support/process.ts";
import { report } from "../../support/report.ts";
import { ForgeError } from "./errors.ts";

/** The pauses between tries, as shares of the patience. */
const PAUSES = [1 / 120, 1 / 30, 1 / 12, 1 / 6];
/** All the rate-limit waits of one step, in seconds. */
const LONGEST_WAIT = 180;
const MOST_WAITS = 5;

/** For how many milliseconds a step may go on failing. */
export function patience(): number {
  const stated = Deno.env.get("TAGWRIGHT_HTTP_TIMEOUT") || "28";
  if (Number(stated) > 0 && Number(stated) <= 86_400) return Number(stated) * 1000;
  throw badInput({
    code: "bad-timeout",
    problem: `TAGWRIGHT_HTTP_TIMEOUT is ${JSON.stringify(stated)}, not a number of seconds up to a day`,
    next: "Set it to a value such as 120, or unset it",
  });
}

/** When a step gives up. Time spent sending a file or waiting out a rate limit moves it back. */
export interface Deadline {
  at: number;
}

async function pause(milliseconds: number): Promise<void> {
  stopIfInterrupted();
  const signal = interruptSignal();
  const { promise, resolve } = Promise.withResolvers<void>();
  const wake = (): void => resolve();
  const timer = setTimeout(wake, milliseconds);
  signal?.addEventListener("abort", wake);
  await promise;
  clearTimeout(timer);
  signal?.removeEventListener("abort", wake);
  stopIfInterrupted();
}

export async function withRetries<T>(
  step: (deadline: Deadline, isRepeat: boolean) => Promise<T>,
): Promise<T> {
  const whole = patience();
  const deadline = { at: performance.now() + whole };
  for (let [faults, waits, waited] = [0, 0, 0];;) {
    try {
      return await step(deadline, faults + waits > 0);
    } catch (error) {
      if (!(error instanceof ForgeError) || !error.facts.retry) throw error;
      const { retry, wait } = error.facts;
      if (retry === "limit" && wait !== undefined) {
        if (++waits > MOST_WAITS || (waited += wait) > LONGEST_WAIT) throw error;
        report.note(`Waiting ${wait} s for the forge's rate limit`);
        deadline.at += wait * 1000;
        await pause(wait * 1000);
        continue;
      }
      const share = PAUSES[faults++];
      const delay = wait === undefined ? (share ?? 0) * whole : wait * 1000;
      // A try with next to no time left would hide the real cause behind a time-out.
      if (!share || performance.now() + delay + whole / 10 > deadline.at) throw error;
      report.note(`${error.message}. Trying again`);
      await pause(delay);
    }
  }
}
