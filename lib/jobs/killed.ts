import { TRAIL } from "../plan/trail.ts";
import { statOf } from "../support/disk.ts";
import { type Context, freshContexts } from "./context.ts";

/** The same projects, once what a killed run left in their files is undone. */
export async function afterKilledRun(selected: Context[]): Promise<Context[]> {
  const repo = selected[0]!.repo();
  const path = await repo.gitPath(TRAIL);
  if (!statOf(path)) return selected;
  const { undoKilledRun } = await import("../plan/killed.ts");
  return await undoKilledRun(repo, path) ? freshContexts(selected) : selected;
}
