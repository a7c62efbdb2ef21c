import { oneLine } from "../../support/safe_text.ts";

/** Rows as aligned columns. Nothing is wrapped or cut, so that a name stays whole for `grep`. */
export function columns(rows: string[][]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, index) => widths[index] = Math.max(widths[index] ?? 0, cell.length));
  }
  return rows.map((row) =>
    row.map((cell, index) => oneLine(cell).padEnd(widths[index]!)).join("  ").trimEnd()
  );
}
