import type { Scenario } from "../scenarios.ts";

/** Versions in no order: every tenth line a pre-release, and every fiftieth no version. */
function nthLine(n: number): string {
  if (n % 50 === 0) return `deploy-${n}`;
  return `v${n * 7 % 41}.${n * 31 % 97}.${n * 13 % 1009}${n % 10 === 0 ? `-rc.${n % 7}` : ""}`;
}

export const scenarios: Scenario[] = [
  {
    name: "max",
    args: ["max", "--input", "tags.txt"],
    runs: 10,
    unit: "lines",
    sizes: { 10_000: {}, 100_000: { ratio: 10 }, 1_000_000: {} },
    setUp: ({ path }, lines) =>
      Deno.writeTextFile(`${path}/tags.txt`, Array.from({ length: lines }, (_, n) => nthLine(n)).join("\n")),
  },
];
