import type { Drafts } from "../manifests/drafts.ts";
import { type Problem, refusal } from "../support/errors.ts";
import { report } from "../support/report.ts";
import type { Context } from "./context.ts";

/** Drafts the project's `version_files` from one version to another, and gives what did not follow. */
export async function moveVersionFiles(
  { project }: Context,
  [from, to]: [string | undefined, string],
  drafts: Drafts,
): Promise<Problem[]> {
  const settings = project.config.project;
  if (!from || from === to || settings.version_files.length === 0) return [];
  const { followInVersionFiles } = await import("../manifests/version_files.ts");
  const bare = (version: string): string => version.replace(/^v(?=\d)/i, "");
  return await followInVersionFiles(settings, { from: bare(from), to: bare(to) }, drafts);
}

/** A file that does not follow draws a warning, or under `check_consistency` a refusal. */
export async function writeVersionFiles(
  context: Context,
  from: string | undefined,
  to: string,
): Promise<void> {
  const problems = await moveVersionFiles(context, [from, to], context.drafts);
  const [first, ...others] = problems;
  if (first && context.project.config.project.check_consistency) {
    throw refusal({ ...first, details: others.map(({ problem }) => problem) });
  }
  for (const { problem, next } of problems) report.warn(`${problem}. ${next}`);
}
