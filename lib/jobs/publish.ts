import { shortId } from "../commits/commit.ts";
import { emptyPlan, type Plan } from "../plan/plan.ts";
import type { Reconsider } from "../plan/publish.ts";
import type { Declared } from "../rules/rule.ts";
import { refusal } from "../support/errors.ts";
import { report } from "../support/report.ts";
import { mergeTags, type VersionTag, versionTags } from "../tags/versions.ts";
import { versionsAt } from "./committed.ts";
import type { Context } from "./context.ts";
import { parseDeclared, readDeclared } from "./declared.ts";
import { fetchedTags, publishedTags } from "./history.ts";
import { previousInTags } from "./previous.ts";
import { planPush } from "./pushing.ts";
import { nameVersion, type Naming, planAliases, planVersionTag } from "./tagging.ts";
import { failureOf, validate, type Validation } from "./validate.ts";

export interface PublishOptions {
  /** False moves the aliases alone. */
  versionTag: boolean;
  ref?: string;
  push: boolean;
  validate: boolean;
  verify: boolean;
  force: boolean;
}

export interface Publication {
  validation?: Validation;
  /** None when a rule has failed. */
  ready?: { naming: Naming; commit: string; plan: Plan; reconsider: Reconsider };
}

export function warnIfUnpushed(options: PublishOptions, hasRemote: boolean): void {
  if (options.push && !hasRemote) {
    report.warn("No remote is in use, so the tags are made in this clone alone");
  }
}

/** Plans to tag an existing commit with the declared version and its aliases. Packages share one `target`. */
export async function planPublication(
  context: Context,
  options: PublishOptions,
  target?: string,
): Promise<Publication> {
  const { project } = context;
  const repo = context.repo();
  const [commit, remoteTags, localTags] = await Promise.all([
    target ?? repo.commitOf(options.ref),
    repo.remoteTags(),
    repo.tags(),
  ]);
  const tags = versionTags(mergeTags(remoteTags ?? [], localTags), project.tagging);
  const declared = await versionToPublish(context, tags, commit);
  const readable = project.scheme.parse(declared.text);
  const existing = readable && nameVersion(context, readable, tags).existing;

  const validation = options.validate
    ? await validate(context, {
      declared,
      commit,
      previous: async () => await previousInTags(context, await publishedTags(context), commit),
      noComparison: !options.versionTag
        ? "Only aliases move"
        : existing?.commit === commit
        ? `${existing.name} is already there`
        : undefined,
    })
    : undefined;
  if (validation && failureOf(validation)) return { validation };

  const naming = nameVersion(context, parseDeclared(context, declared), tags);
  await checkCommitHolds(context, commit, declared);
  const push = options.push && remoteTags !== undefined;
  if (!target) warnIfUnpushed(options, push);
  const request = { naming, commit, previous: validation?.previous?.text, push, force: options.force };
  const { aliases, reconsider } = await planAliases(context, request);
  const plan: Plan = {
    ...emptyPlan(),
    target: commit,
    tags: options.versionTag ? [await planVersionTag(context, request)] : [],
    aliases,
    push: push ? await planPush(repo, { carries: "tags", verify: options.verify }) : undefined,
  };
  if ((push || naming.existing) && !repo.options.dryRun) await fetchedTags(context);
  return { validation, ready: { naming, commit, plan, reconsider } };
}

/** Where the tags are the version, a commit that has one speaks for itself. */
async function versionToPublish(context: Context, tags: VersionTag[], commit: string): Promise<Declared> {
  const own = context.project.manifests.length === 0 && tags.find((tag) => tag.commit === commit);
  return own ? { text: own.version.text } : await readDeclared(context, () => Promise.resolve(tags));
}

async function checkCommitHolds(
  { project, repo }: Context,
  commit: string,
  declared: Declared,
): Promise<void> {
  const [manifest] = project.manifests;
  if (!manifest) return;
  const held = (await versionsAt(repo(), manifest, [commit]))[0]!;
  if (held === declared.text) return;
  if (typeof held !== "string") {
    return report.warn(`The commit ${shortId(commit)} holds no version in ${declared.name}`);
  }
  const problem = `The work tree has version ${declared.text}, but the commit ${shortId(commit)} has ${held}`;
  if (project.config.scm.ref_mismatch === "warn") return report.warn(problem);
  throw refusal({
    code: "version-mismatch",
    problem,
    place: declared.place,
    next: "Commit the new version first, or check out the commit that you want to tag",
  });
}
