import { Repository } from "../../git/repository.ts";
import { GIT_HOOKS, type GitHook, planGitHooks } from "../../jobs/git_hooks.ts";
import { emptyPlan } from "../../plan/plan.ts";
import type { FileEdit } from "../../support/files.ts";
import { relative } from "../../support/paths.ts";
import { report } from "../../support/report.ts";
import type { Call, Result } from "../command.ts";
import { execute } from "../execute.ts";

/** The hooks of `--hooks`. Bare, it names all. */
export function hooksNamed(call: Call): GitHook[] {
  const named = call.list("hooks");
  return (Object.keys(GIT_HOOKS) as GitHook[]).filter((hook) => named?.length === 0 || named?.includes(hook));
}

/** Writes the edits and the hooks in one plan, and says what became of the hooks that were not written. */
export async function writeWithHooks(
  edits: FileEdit[],
  { hooks, config }: { hooks: GitHook[]; config: string },
  call: Call,
): Promise<Result> {
  const steps = hooks.length > 0
    ? await planGitHooks(new Repository(call.cwd, { offline: true, dryRun: true }), hooks, config)
    : [];
  const plan = { ...emptyPlan(), edits: [...edits, ...steps.flatMap(({ edit }) => edit ?? [])] };
  const { lines, json } = await execute(plan, {}, call);
  const shown = steps.map(({ name, path, state, command }) => ({
    name,
    path: relative(call.cwd, path),
    state,
    command,
  }));
  for (const { path, state, command } of shown) {
    if (state === "present") lines.push(`${path} already runs the check`);
    if (state === "kept") {
      report.warn(`${path} exists and stays as it is. Add this line to it: ${command} || exit`);
    }
    if (state === "shared") {
      report.warn(
        `${path} is not written, as every repository would run it. If you want that, make it run: ${command}`,
      );
    }
  }
  return { lines, json: { ...json, hooks: shown } };
}
