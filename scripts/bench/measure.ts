/** Measures one run of a command. Each figure takes its own run, so that no probe slows a timed one. */
import type { History } from "./history.ts";

function run([program, ...args]: string[], history: History, env: Record<string, string> = {}): string {
  const { success, stderr } = new Deno.Command(program!, {
    args,
    cwd: history.path,
    clearEnv: true,
    env: { ...history.env, ...env },
    stdout: "null",
  }).outputSync();
  const log = new TextDecoder().decode(stderr);
  // A command that gives up early would look quick.
  if (!success) throw new Error(`${program} ${args.join(" ")} failed:\n${log}`);
  return log;
}

export function milliseconds(command: string[], history: History): number {
  const start = performance.now();
  run(command, history);
  return performance.now() - start;
}

const TIME = "/usr/bin/time";

/** The peak resident size of the largest process, git included; unknown without /usr/bin/time. */
export async function peakMegabytes(command: string[], history: History): Promise<number | undefined> {
  if (!await Deno.stat(TIME).catch(() => false)) return undefined;
  if (Deno.build.os === "darwin") {
    return Number(run([TIME, "-l", ...command], history).match(/(\d+) +maximum resident/)?.[1]) / 1e6;
  }
  return Number(run([TIME, "-f", "peak=%M", ...command], history).match(/peak=(\d+)\s*$/)?.[1]) * 1024 / 1e6;
}

/** The git processes that the command starts itself, leaving out those that git starts. */
export async function gitProcesses(command: string[], history: History): Promise<number> {
  const trace = await Deno.makeTempFile();
  try {
    run(command, history, { GIT_TRACE2_EVENT: trace });
    const events = (await Deno.readTextFile(trace)).split("\n").filter(Boolean).map((line) =>
      JSON.parse(line)
    );
    // A nested process's session id is its parent's, a slash, then its own.
    return events.filter(({ event, sid }) => event === "start" && !sid.includes("/")).length;
  } finally {
    await Deno.remove(trace);
  }
}
