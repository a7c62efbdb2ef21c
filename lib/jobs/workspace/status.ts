import type { Context } from "../context.ts";
import { readStatus, type Status } from "../status.ts";
import { decideMoves, type Move } from "./moves.ts";

export interface PackageStatus extends Status {
  name: string;
  /** Absolute. */
  root: string;
  /** None for a package that stays where it is. */
  why?: Move["why"];
}

/** The selected packages, and those that would move with them, in the config's order. */
export async function readStatuses(selected: Context[]): Promise<PackageStatus[]> {
  const statuses = new Map<Context, Status>();
  for (const context of selected) statuses.set(context, await readStatus(context));
  // A package that leads to no version has its reason already, and must not hide the others.
  const moving = selected.filter((context) => statuses.get(context)!.next !== undefined);
  const moves = moving.length > 0 ? await decideMoves(moving, { step: {} }, { isNamed: false }) : [];
  const byName = new Map(moves.map((move) => [move.context.project.package!.name, move]));

  const rows: PackageStatus[] = [];
  for (const context of selected[0]!.workspace!.all) {
    const { name, root } = context.project.package!;
    const move = byName.get(name);
    const own = statuses.get(context) ?? (move && await readStatus(context));
    if (own) rows.push({ ...own, name, root, ...outcomeOf(own, move) });
  }
  return rows;
}

function outcomeOf(own: Status, move: Move | undefined): Partial<PackageStatus> {
  const waitsForTag = own.next !== undefined && own.next === own.declared?.text;
  if (move && ("of" in move.why || !waitsForTag)) {
    const { version, level, cause } = move.choice;
    return { next: version.text, level, cause, reason: undefined, why: move.why };
  }
  if (own.next === undefined) return {};
  return { why: { kind: waitsForTag || !own.declared && !own.cause ? "declared" : "commits" } };
}
