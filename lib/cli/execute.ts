import { shortId, subjectOf } from "../commits/commit.ts";
import { applyPlan, type Outcome, type Surroundings } from "../plan/apply.ts";
import type { ForgeOutcome } from "../plan/forge.ts";
import { type Plan, shownMessage } from "../plan/plan.ts";
import { relative } from "../support/paths.ts";
import { oneLine } from "../support/safe_text.ts";
import type { Call, Result } from "./command.ts";

/** Shows a plan under `--dry-run`. Otherwise applies it and says what was done. */
export async function execute(plan: Plan, surroundings: Surroundings, call: Call): Promise<Result> {
  if (call.has("dry-run")) {
    const { lines, json } = (await import("../plan/show.ts")).showPlan(plan, call.cwd);
    return { lines, json: { dry_run: true, plan: json } };
  }
  return showOutcome(plan, await applyPlan(plan, surroundings), call.cwd);
}

function forgeLines({ releases, request }: ForgeOutcome, plan: Plan): string[] {
  const found = plan.forge?.releases.some(({ addsOnly }) => addsOnly) ? "Kept" : "Updated";
  return [
    ...releases.flatMap(({ tag, created, url, assets }) => [
      `${created ? "Created" : found} the release ${tag}: ${url}`,
      ...assets.map((name) => `Attached ${name}`),
    ]),
    ...request ? [`${request.created ? "Opened" : "Updated"} request ${request.number}: ${request.url}`] : [],
  ].map(oneLine);
}

function showOutcome(plan: Plan, { commit, branch, aliases, forge, released }: Outcome, cwd: string): Result {
  const files = plan.edits.map((edit) => relative(cwd, edit.path));
  const pushed = !plan.push ? [] : [
    ...branch ? [branch] : [],
    ...plan.tags.filter((tag) => !tag.existing?.published).map((tag) => tag.name),
    ...aliases.filter((alias) => alias.action === "move").map((alias) => alias.name),
  ];
  return {
    lines: [
      ...plan.adopt ? [`Adopted ${shortId(plan.adopt)}, the release commit that is on the remote`] : [],
      ...plan.leavesNoTrace ? [] : files.map((file) => `Wrote ${file}`),
      ...commit
        ? [
          `Committed ${shortId(commit)}: ${
            oneLine(plan.commit ? shownMessage(plan.commit) : subjectOf(plan.staged!.message))
          }`,
        ]
        : [],
      ...plan.tags.map(({ name, existing }) => existing ? `${name} is already there` : `Tagged ${name}`),
      ...aliases.map(({ name, action, from, lease }) => ({
        move: lease ? `Moved ${name}${from ? ` from ${from}` : ""}` : `Created ${name}`,
        keep: `Kept ${name} on the higher version ${from}`,
        done: `${name} is already there`,
      }[action])),
      ...pushed.length ? [`Pushed to ${plan.push!.remote}: ${pushed.join(", ")}`] : [],
      ...forge ? forgeLines(forge, plan) : [],
    ],
    json: {
      dry_run: false,
      files,
      commit: commit ?? plan.target ?? null,
      aliases: aliases.map(({ name, action, from }) => ({ name, action, from: from ?? null })),
      pushed,
      ...plan.journal && { released },
      ...forge && { releases: forge.releases, request: forge.request ?? null },
    },
  };
}
