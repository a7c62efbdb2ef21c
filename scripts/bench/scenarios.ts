import type { History } from "./history.ts";

export interface Target {
  /** The most time, as a multiple of the floor's. */
  ratio?: number;
  megabytes?: number;
}

export interface Scenario {
  name: string;
  args: string[];
  /** The sizes to run on, each with its target. In commits of history, unless there is a `unit`. */
  sizes: Record<number, Target>;
  /** What a size counts, such as `lines`. With one, `setUp` writes the input into an empty repository. */
  unit?: string;
  /** Whether every commit of the history has a `Changelog` trailer. */
  hasTrailers?: boolean;
  /** What the time is compared with; an empty Deno start unless given. `addsStart` adds one to the command's. */
  floor?: { name: string; command: string[]; addsStart?: boolean };
  /** How many runs the best is taken from, where the usual number would last too long. */
  runs?: number;
  /** Why it cannot run here. */
  skip?: string;
  /** Runs once, on the scenario's own copy of the history. */
  setUp?(history: History, size: number): Promise<void>;
}

/** Each file in `scenarios/` holds one topic, and exports its list as `scenarios`. */
export async function allScenarios(): Promise<Scenario[]> {
  const folder = new URL("scenarios/", import.meta.url);
  const names = [...Deno.readDirSync(folder)].map(({ name }) => name).filter((name) => name.endsWith(".ts"));
  const topics = await Promise.all(names.sort().map((name) => import(new URL(name, folder).href)));
  return topics.flatMap((topic) => topic.scenarios);
}
