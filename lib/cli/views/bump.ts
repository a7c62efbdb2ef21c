import type { Bumped } from "../../jobs/bump.ts";
import type { Context } from "../../jobs/context.ts";
import { nameOf } from "../../jobs/workspace/members.ts";
import type { Move } from "../../jobs/workspace/moves.ts";
import { report } from "../../support/report.ts";
import { linesOf } from "../options/changelog.ts";

/** The new version of the one project or package that was selected, else `NAME VERSION` for each that moves. */
export function valueLines(selected: Context[], moves: Bumped[]): string[] {
  const own = selected.length === 1 && moves.find(({ context }) => nameOf(context) === nameOf(selected[0]!));
  if (!own) return moves.map(({ context, choice }) => `${nameOf(context)} ${choice.version.text}`);
  for (const { context, choice } of moves.filter((move) => move !== own)) {
    report.note(`${nameOf(context)} goes along, to ${choice.version.text}`);
  }
  return [own.choice.version.text];
}

/** A monorepo lists its `packages`. The one project or package that was selected has its fields at the top. */
export function bumpJson(
  selected: Context[],
  moves: (Bumped & Partial<Move>)[],
  more: Record<string, unknown>[] = [],
): Record<string, unknown> {
  const facts = moves.map(({ choice: { version, current, level } }, at) => ({
    version: version.text,
    previous_version: current?.text ?? null,
    level: level ?? null,
    ...more[at],
  }));
  const own = moves.findIndex(({ context }) => nameOf(context) === nameOf(selected[0]!));
  const packages = moves.map(({ context, why }, at) => ({ package: nameOf(context), ...facts[at], why }));
  return { ...selected.length === 1 && facts[own], ...selected[0]!.workspace && { packages } };
}

/** The changelogs' new parts, each after its package's name where there are several. */
export function addedLines(bumped: Bumped[]): string[] {
  return bumped.flatMap(({ context, changelog }, at) => [
    ...bumped.length > 1 ? [...at > 0 ? [""] : [], nameOf(context), ""] : [],
    ...linesOf(changelog!.added),
  ]);
}
