/** Fuzzes one target at a time. It names each input before it runs it, so that a hang can be told from outside. */
import { cpuUsage } from "node:process";
import { mutations, type Repeat, repeats, stretched } from "./inputs.ts";
import { TARGETS } from "./table.ts";
import { accepts, type Target } from "./target.ts";

export interface Job {
  name: string;
  seed: number;
  runs: number;
  repeats: number;
}

export type News = { input: string } | { finding: string } | { accepted: number };

const SHORT = 6000;
/** Linear work grows by this factor and quadratic work by its square. */
const FACTOR = 4;
const SUSPECT_MS = 12;
const MOST_SLOW = 3;

const port = self as unknown as Worker;
const tell = (news: News): void => port.postMessage(news);

/** In processor time, which other programs on the machine do not stretch. */
async function cost(target: Target, input: string): Promise<number> {
  const start = cpuUsage();
  await accepts(target, input);
  const { user, system } = cpuUsage(start);
  return (user + system) / 1000;
}

async function slowness(target: Target, repeat: Repeat): Promise<string | undefined> {
  const input = stretched(repeat, SHORT);
  if (await cost(target, input) < SUSPECT_MS) return undefined;
  const short = await cost(target, input);
  if (short < SUSPECT_MS) return undefined;
  const long = await cost(target, stretched(repeat, SHORT * FACTOR));
  return long > short * FACTOR * 2.5 ? `Slow: ${short | 0} ms, then ${long | 0} ms` : undefined;
}

port.onmessage = async ({ data: job }: MessageEvent<Job>) => {
  const target = TARGETS[job.name]!;
  const seen = new Set<string>();
  const crashed = (error: Error): void => {
    const finding = error.stack?.split("\n").slice(0, 2).join("") ?? String(error);
    if (!seen.has(finding)) tell({ finding });
    seen.add(finding);
  };
  let [accepted, slow] = [0, 0];
  for (const input of mutations(target, job.seed, job.runs)) {
    tell({ input: JSON.stringify(input) });
    if (await accepts(target, input).catch(crashed)) accepted++;
  }
  for (const repeat of repeats(target, job.seed, job.repeats)) {
    const { head, unit, tail } = repeat;
    tell({ input: `repeat ${JSON.stringify([head.slice(-30), unit, tail.slice(0, 15)])}` });
    const finding = await slowness(target, repeat).catch(crashed);
    if (finding) tell({ finding });
    if (finding && ++slow === MOST_SLOW) break;
  }
  tell({ accepted });
};
