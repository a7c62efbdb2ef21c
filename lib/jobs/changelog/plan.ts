import { emptyPlan, type Plan } from "../../plan/plan.ts";
import type { Context } from "../context.ts";
import { changelogBaselines } from "./baseline.ts";
import type { Draft } from "./draft.ts";

function commitMessage(drafts: Draft[]): string {
  if (drafts.length > 1) return "docs: update the changelogs";
  const { format, releases: [newest] } = drafts[0]!;
  if (format === "gitlab") return `Add changelog for version ${newest!.version!.text}`;
  return `docs: update the changelog${newest?.tag ? ` for ${newest.tag}` : ""}`;
}

/** Writes the drafted changelogs of one project or several packages, and commits them if any differs from HEAD. */
export async function planChangelogs(
  drafted: { context: Context; value: Draft }[],
  { commit, verify }: { commit: boolean; verify: boolean },
): Promise<Plan> {
  const plan: Plan = { ...emptyPlan(), edits: drafted[0]!.context.drafts.edits() };
  if (!commit) return plan;
  const baselines = [];
  for (const { context } of drafted) baselines.push(...await changelogBaselines(context));
  if (plan.edits.length + baselines.length === 0) return plan;
  const message = commitMessage(drafted.map(({ value }) => value));
  return { ...plan, commit: { message, all: false, verify, baselines } };
}
