import { writeTo } from "./report.ts";
import { oneLine, printable } from "./safe_text.ts";

const QUIET_MILLISECONDS = 1000;
const FRAME_MILLISECONDS = 100;
const CLEAR = "\r\x1b[K";

/** Says what is being done now, and how much of it is done if that is known. Cheap enough for a loop. */
export type Advance = (label: string, done?: number, total?: number) => void;

/** Runs `work`. Once it has lasted a second, a terminal gets one line of progress, which is wiped at the end. */
export async function withProgress<T>(label: string, work: (advance: Advance) => Promise<T>): Promise<T> {
  if (!Deno.stderr.isTerminal() || Deno.env.get("TERM") === "dumb") return await work(() => {});
  const start = performance.now();
  let due = start + QUIET_MILLISECONDS;
  let state: Parameters<Advance> = [label];
  let isShown = false;
  const draw = (): void => {
    const now = performance.now();
    if (now < due) return;
    due = now + FRAME_MILLISECONDS;
    const [text, done, total] = state;
    const amount = done === undefined ? "" : total ? ` ${Math.floor(100 * done / total)}%` : ` ${done}`;
    const seconds = Math.floor((now - start) / 1000);
    // The cursor goes back to the margin, so that a warning writes over the line.
    writeTo(Deno.stderr, `${CLEAR}${printable(oneLine(text)).slice(0, 60)}${amount} (${seconds}s)\r`);
    isShown = true;
  };
  // The timer covers waiting, and `advance` covers work that never yields to it.
  const timer = setInterval(draw, FRAME_MILLISECONDS);
  try {
    return await work((...now) => {
      state = now;
      draw();
    });
  } finally {
    clearInterval(timer);
    if (isShown) writeTo(Deno.stderr, CLEAR);
  }
}
