import { EXIT, UserError } from "./errors.ts";
import { IS_WINDOWS } from "./paths.ts";

const SIGNALS: Deno.Signal[] = IS_WINDOWS ? ["SIGINT", "SIGBREAK"] : ["SIGINT", "SIGTERM", "SIGHUP"];

/** Set while interrupts are caught. */
let interrupt: AbortSignal | undefined;
let shielded = false;

export function wasInterrupted(): boolean {
  return interrupt?.aborted ?? false;
}

/** Fires on Ctrl-C, where that is caught and may stop the current work. */
export function interruptSignal(): AbortSignal | undefined {
  return shielded ? undefined : interrupt;
}

export function interruption(): UserError {
  return new UserError(EXIT.interrupted, { code: "interrupted", problem: "Interrupted" });
}

export function stopIfInterrupted(): void {
  if (wasInterrupted() && !shielded) throw interruption();
}

/** Runs `work` so that Ctrl-C stops its current child process and fails it, instead of ending the program. */
export async function catchingInterrupts<T>(work: () => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  interrupt = controller.signal;
  for (const signal of SIGNALS) Deno.addSignalListener(signal, abort);
  try {
    return await work();
  } finally {
    for (const signal of SIGNALS) Deno.removeSignalListener(signal, abort);
    interrupt = undefined;
  }
}

/** Runs `work` to its end: a second Ctrl-C reaches neither it nor its child processes. */
export async function uninterruptibly<T>(work: () => Promise<T>): Promise<T> {
  const before = shielded;
  shielded = true;
  try {
    return await work();
  } finally {
    shielded = before;
  }
}

export function spawn(program: string, options: Deno.CommandOptions): Deno.ChildProcess {
  stopIfInterrupted();
  const signal = interruptSignal();
  return new Deno.Command(program, { ...options, signal, detached: shielded }).spawn();
}

/** Whether a child needs no handle: nothing is to stop it, or to shield it, on Ctrl-C. */
export function isUnwatched(): boolean {
  return !interrupt && !shielded;
}

/** Waits for a child's output. After an interrupt it waits only for the child: a grandchild may hold the pipes. */
export function outputOf<T>(child: Deno.ChildProcess, output: Promise<T>): Promise<T> {
  const signal = interruptSignal();
  if (!signal) return output;
  return new Promise((resolve, reject) => {
    const stop = (): void => void child.status.then(() => reject(interruption()));
    signal.addEventListener("abort", stop);
    output.then(resolve, reject).finally(() => signal.removeEventListener("abort", stop));
  });
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/** Windows allows a command line 32,767 characters, quotes and the program's other arguments included. */
const BATCH_CHARACTERS = 24_000;

/** Splits arguments so that each part fits one command line. */
export function inBatches(args: string[]): string[][] {
  const batches: string[][] = [];
  let room = 0;
  for (const arg of args) {
    const size = `"${arg}" `.length;
    if (size > room) {
      batches.push([]);
      room = BATCH_CHARACTERS;
    }
    batches.at(-1)!.push(arg);
    room -= size;
  }
  return batches;
}
