/** `deno task fuzz [--seed=N] [--runs=N] [--repeats=N] [NAME...]`, where a name is part of a target's. */
import { TARGETS } from "./table.ts";
import type { Job, News } from "./worker.ts";

const HANG_SECONDS = 15;

function option(name: string, usual: number): number {
  const given = Deno.args.find((word) => word.startsWith(`--${name}=`))?.split("=")[1] ?? String(usual);
  if (/^\d+$/.test(given)) return Number(given);
  console.error(`--${name} takes a whole number`);
  Deno.exit(2);
}

const start = (): Worker => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
const total = { inputs: 0, accepted: 0, findings: 0 };
let worker = start();

function fuzz(job: Job): Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  let [input, timer]: [string, ReturnType<typeof setTimeout>?] = [""];
  const found = (finding: string): void => {
    total.findings++;
    console.log(`${job.name}: ${finding}\n  ${input}`);
  };
  const hung = (): void => {
    found(`No answer in ${HANG_SECONDS} s`);
    worker.terminate();
    worker = start();
    resolve();
  };
  worker.onmessage = ({ data }: MessageEvent<News>) => {
    clearTimeout(timer);
    if ("accepted" in data) {
      total.accepted += data.accepted;
      return resolve();
    }
    timer = setTimeout(hung, HANG_SECONDS * 1000);
    if ("finding" in data) return found(data.finding);
    input = data.input;
    total.inputs++;
  };
  worker.postMessage(job);
  return promise;
}

const wanted = Deno.args.filter((word) => !word.startsWith("--"));
const names = Object.keys(TARGETS).filter((name) =>
  !wanted.length || wanted.some((part) => name.includes(part))
);
if (names.length === 0) {
  console.error(`No such target. There are: ${Object.keys(TARGETS).join(", ")}`);
  Deno.exit(2);
}
const settings = { seed: option("seed", 1), runs: option("runs", 1000), repeats: option("repeats", 100) };
for (const name of names) await fuzz({ name, ...settings });
console.log(
  `${names.length} targets, ${total.inputs} inputs, ${total.accepted} mutations accepted, ${total.findings} findings`,
);
Deno.exit(total.findings > 0 ? 1 : 0);
