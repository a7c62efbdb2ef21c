// Turns one project's decision into drafted files, and checks its rules against them.
import { readObjects } from "../../git/objects.ts";
import { Drafts } from "../../manifests/drafts.ts";
import { writeVersion } from "../../manifests/versions.ts";
import type { CommitStep } from "../../plan/plan.ts";
import { disk } from "../../support/disk.ts";
import { hasCode } from "../../support/errors.ts";
import { changelogBaselines } from "../changelog/baseline.ts";
import type { Context } from "../context.ts";
import { readManifest } from "../declared.ts";
import { publishedTags } from "../history.ts";
import { previousInTags } from "../previous.ts";
import { uncommittedBumps } from "../uncommitted.ts";
import { validate, type Validation } from "../validate.ts";
import { moveVersionFiles, writeVersionFiles } from "../version_files.ts";
import { checkOwnFiles } from "../workspace/changelogs.ts";
import { followPackages } from "../workspace/follow.ts";
import type { Decision } from "./decision.ts";

export interface Prepared extends Decision {
  baselines: CommitStep["baselines"];
  writesChangelog: boolean;
  validation: Validation;
}

export interface Preparation {
  cwd: string;
  changelog: boolean;
}

/** Every file is drafted before any rule is checked, as packages may share a manifest. */
export async function prepareReleases(decisions: Decision[], options: Preparation): Promise<Prepared[]> {
  checkOwnFiles(decisions.filter((each) => addsSection(each, options)).map(({ context }) => context));
  const drafted = [];
  for (const decision of decisions) drafted.push({ ...decision, ...await draft(decision, options) });
  const open = decisions.filter(({ commit }) => commit === undefined);
  const versions = open.map(({ context, naming }): [Context, string] => [context, naming.version.text]);
  await followPackages(versions, decisions[0]!.context.drafts);
  drafted[0]!.baselines.unshift(...await uncommittedBumps(open.filter(({ state }) => state === "new")));

  const prepared: Prepared[] = [];
  for (const each of drafted) {
    const context = each.commit === undefined ? each.context : await asCommitted(each.context, each.commit);
    prepared.push({ ...each, context, validation: await check(context, each) });
  }
  return prepared;
}

function addsSection({ context, state }: Decision, options: Preparation): boolean {
  return state === "new" && options.changelog && context.project.config.release.changelog;
}

async function draft(
  decision: Decision,
  options: Preparation,
): Promise<Pick<Prepared, "baselines" | "writesChangelog">> {
  const { context, state, from, previous, commit, naming: { version } } = decision;
  const { project, drafts } = context;
  const writesChangelog = addsSection(decision, options);
  if (commit !== undefined) return { baselines: [], writesChangelog };
  // First, so that a changelog that is also a manifest finds its new heading there and adds no other.
  if (writesChangelog) {
    await (await import("../changelog/draft.ts")).draftRelease(context, options.cwd, version);
  }
  for (const spec of project.manifests) await writeVersion(spec, version.text, drafts);
  if (state === "new") await writeVersionFiles(context, from, version.text);
  if (state === "declared") await moveVersionFiles(context, [previous?.version.text, version.text], drafts);
  return { baselines: writesChangelog ? await changelogBaselines(context) : [], writesChangelog };
}

/** The project with its manifests and its changelog as a commit has them. */
async function asCommitted(context: Context, commit: string): Promise<Context> {
  const { project, repo } = context;
  const paths = [project.config.changelog.path, ...project.manifests.map(({ path }) => path)]
    .filter((path) => repo().pathInTree(path) !== undefined);
  const held = await readObjects(repo().git, paths.map((path) => `${commit}:${repo().pathInTree(path)}`));
  const read = (path: string): Uint8Array | undefined => held[paths.indexOf(path)] ?? disk.read(path);
  return { ...context, drafts: new Drafts({ read, list: disk.list }) };
}

async function check(context: Context, { naming, commit }: Decision): Promise<Validation> {
  const [manifest] = context.project.manifests;
  const published = await publishedTags(context);
  const isPublic = commit !== undefined && published.some(({ name }) => name === naming.name);
  return await validate(context, {
    declared: { ...manifest && await readManifest(context, manifest), text: naming.version.text },
    commit,
    previous: () => previousInTags(context, published, commit),
    noComparison: isPublic ? `${naming.name} is already there` : undefined,
  });
}

/** The changelog's section, which a person may have written, else notes from the commits. */
export async function notesOf({ context, naming, previous }: Prepared, cwd: string): Promise<string> {
  const { releaseNotes, writtenNotes } = await import("../changelog/notes.ts");
  const { version } = naming;
  // A final release's notes include its pre-releases, which have sections of their own.
  const isPartial = !version.isPrerelease && previous?.version.isPrerelease &&
    !context.project.manifests.some(({ type }) => type === "changelog");
  const written = isPartial ? undefined : await writtenNotes(context, version.text).catch((error) => {
    if (!hasCode(error, "no-changelog", "no-changelog-section")) throw error;
  });
  return written?.notes.trim() || (await releaseNotes(context, cwd, { version: version.text })).text;
}
