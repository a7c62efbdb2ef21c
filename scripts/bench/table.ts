/** The benchmark's results as rows of the Markdown table in docs/performance.md. */
import type { Target } from "./scenarios.ts";

export interface Figures {
  milliseconds: number;
  floorMilliseconds: number;
  megabytes?: number;
  gitProcesses: number;
}

const COLUMNS = Object.entries({
  "Scenario": 29,
  "Size": 15,
  "Time": 7,
  "Floor": 36,
  "Ratio": 5,
  "Memory": 7,
  "git": 3,
  "Target": 23,
});

function line(cells: string[]): string {
  return `| ${cells.map((cell, at) => cell.padEnd(COLUMNS[at]![1])).join(" | ")} |`;
}

export const HEADER = [
  line(COLUMNS.map(([title]) => title)),
  line(COLUMNS.map(([, width]) => "-".repeat(width))),
].join("\n");

function verdict(value: number | undefined, limit: number | undefined, unit: string): string[] {
  if (limit === undefined) return [];
  return [`${limit}${unit} ${value === undefined ? "unknown" : value <= limit ? "met" : "MISSED"}`];
}

export function row(
  names: { scenario: string; size: string; floor: string },
  figures: Figures,
  target: Target,
): string {
  const { milliseconds, floorMilliseconds, megabytes } = figures;
  const ratio = milliseconds / floorMilliseconds;
  return line([
    names.scenario,
    names.size,
    `${milliseconds.toFixed(0)} ms`,
    `${floorMilliseconds.toFixed(0)} ms, ${names.floor}`,
    ratio.toFixed(ratio < 0.1 ? 3 : 2),
    megabytes === undefined ? "unknown" : `${megabytes.toFixed(0)} MB`,
    String(figures.gitProcesses),
    [...verdict(ratio, target.ratio, ""), ...verdict(megabytes, target.megabytes, " MB")].join(", "),
  ]);
}
