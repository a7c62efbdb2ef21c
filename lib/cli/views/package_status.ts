import type { PackageStatus } from "../../jobs/workspace/status.ts";
import { relative } from "../../support/paths.ts";
import type { Call, Result } from "../command.ts";
import { columns } from "./columns.ts";
import { lineOf, showStatus, statusJson } from "./status.ts";

function whyText({ why, cause, level, reason, declared, naming, previous }: PackageStatus): string {
  if (why && "of" in why) {
    return `${why.kind === "fixed" ? "fixed group with" : "dependency on"} ${why.of.join(", ")}`;
  }
  if (why?.kind === "declared") return declared ? "declared, and not tagged yet" : "first release";
  if (why) return cause ? `${level}, from commit ${lineOf(cause)}` : "commits since its last release";
  if (declared && !naming) return "the declared version is unreadable";
  return reason ?? (naming && !naming.existing ? `declared below ${previous?.text}` : "unchanged");
}

function packageJson(row: PackageStatus, { cwd }: Call): Record<string, unknown> {
  const why = row.why ? { of: [], ...row.why } : null;
  return { package: row.name, root: relative(cwd, row.root) || ".", ...statusJson(row), why };
}

export function showPackages(rows: PackageStatus[], call: Call): Result {
  const cells = rows.map((row) => {
    return [row.name, row.declared?.text ?? "-", row.next ?? "-", String(row.commits.length), whyText(row)];
  });
  return {
    lines: columns([["Package", "Declared", "Next", "Commits", "Why"], ...cells]),
    json: call.has("json") ? { packages: rows.map((row) => packageJson(row, call)) } : {},
  };
}

/** One package in full, and the others that its release would move. */
export function showPackage(name: string, rows: PackageStatus[], call: Call): Result {
  const own = rows.find((row) => row.name === name)!;
  const others = rows.filter((row) => row !== own);
  const more = [
    ...own.why && !own.cause ? [["Why", whyText(own)]] : [],
    ...others.map((row) => ["Moves", `${row.name} to ${row.next} (${whyText(row)})`]),
  ];
  return {
    lines: showStatus(own, call.cwd, more).lines,
    json: { ...packageJson(own, call), moves: others.map((row) => packageJson(row, call)) },
  };
}
