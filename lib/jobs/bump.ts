import { readAsCheckedOut } from "../git/work_tree.ts";
import { Drafts } from "../manifests/drafts.ts";
import { readVersion, writeVersion } from "../manifests/versions.ts";
import { type CommitStep, emptyPlan, type Hook, type Plan } from "../plan/plan.ts";
import type { Reconsider } from "../plan/publish.ts";
import { relative } from "../support/paths.ts";
import { fill } from "../support/placeholders.ts";
import { type VersionTag, versionTags } from "../tags/versions.ts";
import { changelogBaselines } from "./changelog/baseline.ts";
import type { Draft } from "./changelog/draft.ts";
import { versionsAt } from "./committed.ts";
import type { Context } from "./context.ts";
import { fetchedTags, historyTags } from "./history.ts";
import { type BumpFacts, type HookName, hookVariables } from "./hook_variables.ts";
import type { Choice } from "./next.ts";
import { planPush } from "./pushing.ts";
import { messageValues, nameVersion, type Naming, planAliases, planVersionTag } from "./tagging.ts";
import { moveVersionFiles, writeVersionFiles } from "./version_files.ts";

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

export interface PlannedBump {
  plan: Plan;
  /** None when no step needed the tag's name. */
  naming?: Naming;
  reconsider?: Reconsider;
  changelog?: Draft;
}

export async function planBump(context: Context, choice: Choice, steps: Steps): Promise<PlannedBump> {
  // First, so that a changelog that is also a manifest finds its new heading there and adds no other.
  const changelog = steps.changelog &&
    await (await import("./changelog/draft.ts")).draftRelease(context, steps.changelog.cwd, choice.version);
  return { ...await planSteps(context, choice, steps), changelog };
}

async function planSteps(context: Context, choice: Choice, steps: Steps): Promise<PlannedBump> {
  const { project, drafts } = context;
  const { hooks, scm } = project.config;
  for (const spec of project.manifests) await writeVersion(spec, choice.version.text, drafts);
  await writeVersionFiles(context, choice.current?.text, choice.version.text);
  const plan: Plan = { ...emptyPlan(), edits: drafts.edits() };
  const hasHooks = hooks.before_bump.length + hooks.after_bump.length > 0;
  if (!steps.commit && !hasHooks) return { plan };

  const known = await knownTags(context, steps);
  const naming = nameVersion(context, choice.version, known);
  const previous = choice.current?.text;
  const baselines = steps.commit ? await uncommittedBump(context, previous) : [];
  if (steps.commit && steps.changelog) baselines.push(...await changelogBaselines(context));
  const changesFiles = plan.edits.length + baselines.length > 0;
  const head = steps.commit ? await context.repo().head() : undefined;
  // When the tag is here and nothing is left to write, an earlier run only failed to finish.
  const isRerun = steps.tag && !changesFiles && naming.existing?.commit === head && head !== undefined;
  const message = fill(scm.commit_message, messageValues(context, naming, previous));
  const from = previous === undefined ? undefined : project.scheme.parse(previous);
  const before = from && nameVersion(context, from, known);
  const facts: BumpFacts = {
    version: choice.version.text,
    tag: naming.name,
    previous,
    previousTag: before?.name,
    isInitial: !before?.existing,
    message,
    level: choice.level,
    changelog: steps.changelog && relative(project.base, project.config.changelog.path),
  };
  const hooksAt = (name: HookName): Hook[] => planHooks(context, name, facts);
  if (!isRerun) {
    Object.assign(plan, { beforeEdits: hooksAt("before_bump"), afterEdits: hooksAt("after_bump") });
  }
  if (!steps.commit) return { plan, naming };

  const mayCommit = !isRerun && (changesFiles || hasHooks || steps.all);
  if (mayCommit) {
    plan.commit = { message, all: steps.all, verify: steps.verify, retry: steps.retry, baselines };
  }
  if (steps.push) {
    const carries = changesFiles ? "new-commit" : mayCommit ? "any-commit" : "head";
    plan.push = await planPush(context.repo(), { ...steps, carries });
  }
  if (!steps.tag) return { plan, naming };

  const commit = mayCommit ? undefined : await context.repo().commitOf();
  const request = { naming, commit, previous, push: steps.push, force: false };
  const tags = [await planVersionTag(context, request)];
  const { aliases, reconsider } = await planAliases(context, request);
  return { plan: { ...plan, tags, aliases, afterRelease: hooksAt("after_release") }, naming, reconsider };
}

export function planHooks({ project }: Context, name: HookName, facts: BumpFacts): Hook[] {
  const { hooks } = project.config;
  const env = hookVariables(name, hooks.variables, facts);
  return hooks[name].map((command) => ({ command, folder: project.base, env }));
}

/** The remote is asked only for a bump that tags. */
async function knownTags(context: Context, steps: Steps): Promise<VersionTag[]> {
  if (steps.tag) return await (steps.push ? fetchedTags : historyTags)(context);
  const local = steps.commit || context.isInRepository() ? await context.repo().tags() : [];
  return versionTags(local, context.project.tagging);
}

/** The files of an earlier bump that was not committed, as they would be without it. They join this commit. */
export async function uncommittedBump(
  context: Context,
  current: string | undefined,
): Promise<CommitStep["baselines"]> {
  const { project: { manifests }, repo, drafts } = context;
  const head = await repo().head();
  if (!head || !manifests[0]) return [];
  const [committed] = await versionsAt(repo(), manifests[0], [head]);
  const isBumped = typeof committed === "string" && committed !== current;
  const rewound = new Drafts(drafts.files);
  const whole: CommitStep["baselines"] = [];
  for (const spec of manifests) {
    const isChangelog = spec.type === "changelog";
    if (!isBumped && !isChangelog) continue;
    const [text] = await versionsAt(repo(), spec, [head]);
    if (!isChangelog) {
      if (typeof text === "string") await writeVersion(spec, text, rewound);
    } else if (text !== (await readVersion(spec, rewound)).text) {
      // A new heading cannot be rewound, and the entries under it are the release's too.
      const content = await readAsCheckedOut(repo().git, `HEAD:${repo().pathInTree(spec.path)}`);
      whole.push({ path: spec.path, content: content ?? new Uint8Array() });
    }
  }
  if (isBumped) await moveVersionFiles(context, [current, committed], rewound);
  return [...whole, ...rewound.edits().map(({ path, after }) => ({ path, content: after }))];
}
