// Builds one plan, with one commit and one push, from any number of prepared releases.
import type { ForgeStep, ForgeTarget } from "../../forges/forge.ts";
import type { Surroundings } from "../../plan/apply.ts";
import { emptyPlan, type Hook, noBranchForCommit, type Plan, type PushStep } from "../../plan/plan.ts";
import { branchMoved } from "../../plan/publish.ts";
import { relative } from "../../support/paths.ts";
import { releaseStep } from "../forge/release.ts";
import { type HookName, planHooks } from "../hook_variables.ts";
import { planPush } from "../pushing.ts";
import { planTags, type Released } from "../tagging.ts";
import { commitMessage } from "../workspace/message.ts";
import type { Destination } from "./branches.ts";
import { notesOf, type Prepared } from "./prepare.ts";
import { markProposed } from "./proposed.ts";

export interface ReleaseOptions {
  cwd: string;
  to: Destination;
  /** None makes no forge release. */
  forge?: ForgeTarget;
  /** Globs from `cwd`, in place of the config's. */
  assets?: string[];
  all: boolean;
  verify: boolean;
  skipCi: boolean;
}

export interface Planned {
  plan: Plan;
  surroundings: Surroundings;
}

function released({ context, naming, previous }: Prepared): Released {
  return { context, naming, previous: previous?.version.text };
}

export function releaseMessage(releases: Prepared[]): string {
  return commitMessage(releases.map(released));
}

function hooksOf(releases: Prepared[], name: HookName): Hook[] {
  return releases.flatMap((release) => {
    const { context, naming, previous, level, writesChangelog } = release;
    const { base, config } = context.project;
    return planHooks(context, name, {
      version: naming.version.text,
      tag: naming.name,
      previous: previous?.version.text,
      previousTag: previous?.name,
      isInitial: !previous,
      message: releaseMessage([release]),
      level,
      changelog: writesChangelog ? relative(base, config.changelog.path) : undefined,
    });
  });
}

function bumpHooks(releases: Prepared[]): Pick<Plan, "beforeEdits" | "afterEdits"> {
  return { beforeEdits: hooksOf(releases, "before_bump"), afterEdits: hooksOf(releases, "after_bump") };
}

function hasHooks({ beforeEdits, afterEdits }: Pick<Plan, "beforeEdits" | "afterEdits">): boolean {
  return beforeEdits.length + afterEdits.length > 0;
}

export function changesFiles({ edits, commit }: Plan): boolean {
  return edits.length > 0 || Boolean(commit?.baselines.length);
}

/** The hooks, the edits and the commit. A release whose commit is made has had its hooks. */
export function planCommit(releases: Prepared[], { all, verify, skipCi }: ReleaseOptions): Plan {
  const open = releases.filter(({ state }) => state === "new" || state === "declared");
  const edits = [...new Set(releases.map(({ context }) => context.drafts))].flatMap((drafts) =>
    drafts.edits()
  );
  const baselines = releases.flatMap((release) => release.baselines);
  const plan = { ...emptyPlan(), ...bumpHooks(open), edits };
  if (edits.length + baselines.length === 0 && !hasHooks(plan) && !(all && open.length > 0)) return plan;
  const text = releaseMessage(releases).trim();
  const message = skipCi && !/\[skip ci\]/i.test(text) ? text.replace(/$/m, " [skip ci]") : text;
  return { ...plan, commit: { message, all, verify, baselines } };
}

async function pushOf(plan: Plan, { to, verify }: ReleaseOptions, isAdopted: boolean): Promise<PushStep> {
  const { repo, remote, branch } = to;
  const commit = plan.target ?? await repo.commitOf();
  const isCertain = changesFiles(plan);
  if (isCertain && !branch) throw noBranchForCommit();
  // A branch that has gone on without us must not stop a release that only adds tags.
  const isThere = !isCertain && (isAdopted || !branch || await to.holds(branch, commit));
  const tip = await to.tipOf(branch);
  if (!isThere && tip && !await to.reaches(commit, tip)) throw branchMoved(remote, branch);
  const tagsAlone = await planPush(repo, { carries: "tags", verify });
  const withBranch = branch ? await planPush(repo, { carries: "new-commit", branch, verify }) : tagsAlone;
  if (!isThere) return withBranch;
  const withoutCommit = { branch: undefined, tagLimit: tagsAlone.tagLimit };
  return plan.commit ? { ...withBranch, withoutCommit } : tagsAlone;
}

/** Adds the forge releases. Assets that a hook may build are looked for after the hooks. */
async function withForge(releases: Prepared[], options: ReleaseOptions, planned: Planned): Promise<Planned> {
  const { cwd, forge: target, assets } = options;
  if (!target) return planned;
  const notes = await Promise.all(releases.map((release) => notesOf(release, cwd)));
  const step = async (assets?: string[]): Promise<ForgeStep> => ({
    target,
    releases: await Promise.all(
      releases.map(async ({ context, naming, previous }, at) => ({
        ...await releaseStep(context, { cwd, naming, notes: notes[at], assets, target }),
        addsOnly: true,
        follows: previous?.name,
      })),
    ),
  });
  const { plan, surroundings } = planned;
  const globs = new Set(releases.flatMap(({ context }) => context.project.config.release.assets));
  const awaitedAssets = assets ?? [...globs].map((glob) => relative(cwd, glob));
  const hooks = bumpHooks(releases);
  if (awaitedAssets.length === 0 || !hasHooks(hooks)) {
    return { plan: { ...plan, forge: await step(assets) }, surroundings };
  }
  // This clone may not be the one in which the hooks ran, so they run again, for the assets alone.
  return {
    plan: { ...plan, ...hooks, leavesNoTrace: !plan.commit, awaitedAssets, forge: await step([]) },
    surroundings: { ...surroundings, withAssets: () => step(assets) },
  };
}

export async function planReleases(releases: Prepared[], options: ReleaseOptions): Promise<Planned> {
  const { repo } = options.to;
  const plan = planCommit(releases, options);
  const made = releases.find(({ commit }) => commit !== undefined);
  if (!plan.commit) plan.target = made?.commit ?? await repo.commitOf();
  if (made?.isAdopted) plan.adopt = made.commit;
  const { tags, aliases, reconsider } = await planTags(releases.map(released), {
    commit: plan.target,
    push: true,
  });
  Object.assign(plan, { tags: tags.map((tag, at) => markProposed(tag, releases[at]!)), aliases });
  plan.push = await pushOf(plan, options, plan.adopt !== undefined);
  plan.afterRelease = hooksOf(releases, "after_release");
  return await withForge(releases, options, { plan, surroundings: { repo, reconsider } });
}
