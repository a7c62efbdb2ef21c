import { readAsCheckedOut } from "../../git/work_tree.ts";
import type { CommitStep } from "../../plan/plan.ts";
import { sameBytes } from "../../support/files.ts";
import { relative } from "../../support/paths.ts";
import { report } from "../../support/report.ts";
import type { Context } from "../context.ts";

/** Has a commit take the changelog whole: what was written into it by hand, or by an earlier run, belongs there. */
export async function changelogBaselines(
  { project, repo, drafts }: Context,
): Promise<CommitStep["baselines"]> {
  const { path } = project.config.changelog;
  const [name, onDisk] = [repo().pathInTree(path), drafts.files.read(path)];
  if (name === undefined || !onDisk) return [];
  const content = await readAsCheckedOut(repo().git, `HEAD:${name}`);
  if (sameBytes(content, onDisk)) return [];
  report.note(
    `${relative(project.base, path)} has uncommitted edits. The commit takes the whole file, with them`,
  );
  return [{ path, content: content ?? new Uint8Array() }];
}
