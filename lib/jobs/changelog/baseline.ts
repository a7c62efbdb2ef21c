import { readAsCheckedOut } from "../../git/work_tree.ts";
import type { CommitStep } from "../../plan/plan.ts";
import { sameBytes } from "../../support/files.ts";
import type { Context } from "../context.ts";

/** Has a commit take the changelog whole: what was written into it by hand, or by an earlier run, belongs there. */
export async function changelogBaselines(
  { project, repo, drafts }: Context,
): Promise<CommitStep["baselines"]> {
  const { path } = project.config.changelog;
  const [name, onDisk] = [repo().pathInTree(path), drafts.files.read(path)];
  if (name === undefined || !onDisk) return [];
  const content = await readAsCheckedOut(repo().git, `HEAD:${name}`);
  return sameBytes(content, onDisk) ? [] : [{ path, content: content ?? new Uint8Array() }];
}
