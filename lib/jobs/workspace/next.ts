import type { Version } from "../../schemes/scheme.ts";
import type { Context, Workspace } from "../context.ts";
import { decideMoves, type Move, nothingMoves } from "./moves.ts";

const decided = new WeakMap<Workspace, Promise<Move[]>>();

/** The version that a bump of the whole workspace gives a package, so its group and dependencies count. */
export async function nextOfPackage(context: Context): Promise<Version> {
  const workspace = context.workspace!;
  if (!decided.has(workspace)) decided.set(workspace, decideMoves(workspace.all, { step: {} }));
  const move = (await decided.get(workspace)!).find((each) => each.context.project === context.project);
  if (!move) throw await nothingMoves([context]);
  return move.choice.version;
}
