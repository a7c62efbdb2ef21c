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
  /** What the time is compared with; an empty Deno start unless given. `addsStart` adds one to the command's. */
  floor?: { name: string; command: string[]; addsStart?: boolean };
  /** How many runs the best is taken from, where the usual number would last too long. */
  runs?: number;
  /** Why it cannot run here. */
  skip?: string;
  /** Runs once, on the scenario's own copy of the history. */
  setUp?(history: History, size: number): Promise<void>;
  /** Runs, untimed, after every run of a command that changes something. */
  reset?(history: History): Promise<void>;
}

export const SCENARIOS: Scenario[] = [
  {
    name: "validate",
    args: ["validate"],
    sizes: {
      1_000: { ratio: 2.5, megabytes: 100 },
      10_000: { ratio: 4, megabytes: 100 },
      100_000: { ratio: 4, megabytes: 100 },
    },
  },
];
