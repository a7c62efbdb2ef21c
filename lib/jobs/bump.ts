import { writeVersion } from "../manifests/versions.ts";
import { emptyPlan, type Hook, type Plan } from "../plan/plan.ts";
import type { Reconsider } from "../plan/publish.ts";
import { relative } from "../support/paths.ts";
import { type VersionTag, versionTags } from "../tags/versions.ts";
import { changelogBaselines } from "./changelog/baseline.ts";
import type { Draft } from "./changelog/draft.ts";
import type { Context } from "./context.ts";
import { fetchedTags, historyTags } from "./history.ts";
import { type HookName, planHooks } from "./hook_variables.ts";
import type { Choice } from "./next.ts";
import { planPush } from "./pushing.ts";
import { nameVersion, type Naming, planTags } from "./tagging.ts";
import { uncommittedBumps } from "./uncommitted.ts";
import { writeVersionFiles } from "./version_files.ts";
import { checkOwnFiles } from "./workspace/changelogs.ts";
import { followPackages } from "./workspace/follow.ts";
import { commitMessage } from "./workspace/message.ts";

/** How far a bump goes after it has written the files. */
export interface Steps {
  commit: boolean;
  tag: boolean;
  push: boolean;
  /** Commit the user's modified tracked files too. */
  all: boolean;
  verify: boolean;
  /** Commit once more when a git hook refuses. */
  retry?: boolean;
  branch?: string;
  /** Add the release to the changelog. Templates are looked up in `cwd`. */
  changelog?: { cwd: string };
}

export interface Bumped {
  context: Context;
  choice: Choice;
  /** None when no step needed the tag's name. */
  naming?: Naming;
  changelog?: Draft;
}

export interface PlannedBump {
  plan: Plan;
  reconsider?: Reconsider;
  /** In the order given. */
  bumped: Bumped[];
}

interface Named extends Bumped {
  naming: Naming;
  previous?: string;
  before?: Naming;
}

/** One plan for one project, or for several packages that share their drafts and their repository. */
export async function planBump(moves: Bumped[], steps: Steps): Promise<PlannedBump> {
  if (steps.changelog) checkOwnFiles(moves.map(({ context }) => context));
  const bumped: Bumped[] = [];
  for (const { context, choice } of moves) {
    const { version, current } = choice;
    // First, so that a changelog that is also a manifest finds its new heading there and adds no other.
    const changelog = steps.changelog &&
      await (await import("./changelog/draft.ts")).draftRelease(context, steps.changelog.cwd, version);
    for (const spec of context.project.manifests) await writeVersion(spec, version.text, context.drafts);
    await writeVersionFiles(context, current?.text, version.text);
    bumped.push({ context, choice, changelog });
  }
  const { drafts } = moves[0]!.context;
  await followPackages(moves.map(({ context, choice }) => [context, choice.version.text]), drafts);
  const plan: Plan = { ...emptyPlan(), edits: drafts.edits() };
  if (!steps.commit && !moves.some(hasBumpHooks)) return { plan, bumped };

  const named: Named[] = [];
  for (const each of bumped) {
    const { context, choice: { version, current } } = each;
    const known = await knownTags(context, steps);
    const from = current && context.project.scheme.parse(current.text);
    const before = from && nameVersion(context, from, known);
    named.push({ ...each, naming: nameVersion(context, version, known), previous: current?.text, before });
  }
  return { ...await planSteps(plan, named, steps), bumped: named };
}

function hasBumpHooks({ context: { project: { config: { hooks } } } }: Bumped): boolean {
  return hooks.before_bump.length + hooks.after_bump.length > 0;
}

async function planSteps(plan: Plan, named: Named[], steps: Steps): Promise<Omit<PlannedBump, "bumped">> {
  const { repo } = named[0]!.context;
  const baselines = steps.commit
    ? await uncommittedBumps(named.map(({ context, previous }) => ({ context, from: previous })))
    : [];
  for (const { context } of steps.commit && steps.changelog ? named : []) {
    baselines.push(...await changelogBaselines(context));
  }
  const changesFiles = plan.edits.length + baselines.length > 0;
  const head = steps.commit ? await repo().head() : undefined;
  // When the tag is here and nothing is left to write, an earlier run only failed to finish.
  const isRerun = steps.tag && !changesFiles && head !== undefined &&
    named.every(({ naming }) => naming.existing?.commit === head);
  const message = commitMessage(named);
  const hooksAt = (name: HookName): Hook[] =>
    named.flatMap(({ context, choice, naming, previous, before }) =>
      planHooks(context, name, {
        version: choice.version.text,
        tag: naming.name,
        previous,
        previousTag: before?.name,
        isInitial: !before?.existing,
        message,
        level: choice.level,
        changelog: steps.changelog && relative(context.project.base, context.project.config.changelog.path),
      })
    );
  if (!isRerun) {
    Object.assign(plan, { beforeEdits: hooksAt("before_bump"), afterEdits: hooksAt("after_bump") });
  }
  if (!steps.commit) return { plan };

  const mayCommit = !isRerun && (changesFiles || named.some(hasBumpHooks) || steps.all);
  if (mayCommit) {
    plan.commit = { message, all: steps.all, verify: steps.verify, retry: steps.retry, baselines };
  }
  if (steps.push) {
    const carries = changesFiles ? "new-commit" : mayCommit ? "any-commit" : "head";
    plan.push = await planPush(repo(), { ...steps, carries });
  }
  if (!steps.tag) return { plan };

  const commit = mayCommit ? undefined : await repo().commitOf();
  const { reconsider, ...refs } = await planTags(named, { commit, push: steps.push });
  return { plan: { ...plan, ...refs, afterRelease: hooksAt("after_release") }, reconsider };
}

/** The remote is asked only for a bump that tags. */
async function knownTags(context: Context, steps: Steps): Promise<VersionTag[]> {
  if (steps.tag) return await (steps.push ? fetchedTags : historyTags)(context);
  const local = steps.commit || context.isInRepository() ? await context.repo().tags() : [];
  return versionTags(local, context.project.tagging);
}
