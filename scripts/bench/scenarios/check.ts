import type { Scenario } from "../scenarios.ts";

export const scenarios: Scenario[] = [
  { name: "check -m", args: ["check", "-m", "fix(cli): trim names"], sizes: { 1_000: { ratio: 2 } } },
];
