import type { Span } from "../../changelog/model.ts";
import { assignCommits, type Stretch } from "../../changelog/spans.ts";
import { strayTags } from "../../changelog/stray_tags.ts";
import { resolveCommit } from "../../git/refs.ts";
import { tagDates } from "../../git/tag_dates.ts";
import { EXIT, UserError } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import { someOf } from "../../support/suggest.ts";
import { type VersionTag, versionTags } from "../../tags/versions.ts";
import type { Context } from "../context.ts";
import {
  type Between,
  fetchedTags,
  historyTags,
  keptOf,
  ownTags,
  tagsWithin,
  walkBetween,
} from "../history.ts";

const MOST_NAMED = 5;

export interface Walk {
  tip: string;
  /** Commits that are left out, with all before them. */
  from: string[];
  /** The tags that start a release, highest first. */
  tags: readonly VersionTag[];
}

/** One tag for each version, highest first. */
export async function releaseTags(context: Context): Promise<VersionTag[]> {
  const seen = new Set<string>();
  return (await historyTags(context)).filter(({ version }) => {
    const text = version.text.replace(/^v/i, "");
    return !seen.has(text) && seen.add(text);
  });
}

/** A mistyped tag format silently merges releases, so other tags are named: `always`, or when no tag fits. */
export async function warnOfStrayTags(context: Context, always: boolean): Promise<void> {
  const { tagging, config } = context.project;
  const refs = await context.repo().tags();
  // In a workspace the other tags are the other packages', and a new package has none.
  if (context.workspace?.all.some((each) => ownTags(each, refs).length > 0)) return;
  if (!always && refs.some((ref) => versionTags([ref], tagging).length > 0)) return;
  if (context.workspace && context.workspace.all[0]?.project.package !== context.project.package) return;
  const versions = versionTags(refs, tagging);
  const names = strayTags(refs, versions, tagging, config.changelog.ignored_tag_formats);
  if (names.length === 0) return;

  report.warn(
    `These tags are not read as versions: ${someOf(names, MOST_NAMED)}. ` +
      "If they are versions, set the scheme, tag_format or legacy_tag_formats; if not, ignored_tag_formats",
  );
}

/** The commit that a revision names. A shallow clone fetches what it lacks before the name is given up. */
export async function commitNamed(context: Context, revision = "HEAD"): Promise<string> {
  const repo = context.repo();
  let commit = await (revision === "HEAD" ? repo.head() : resolveCommit(repo.git, revision));
  if (!commit && revision !== "HEAD") {
    commit = (await historyTags(context)).find(({ name }) => name === revision)?.commit;
    if (!commit && (await repo.cutCommits()).length > 0) {
      await fetchedTags(context);
      await repo.completeHistory();
      commit = await resolveCommit(repo.git, revision);
    }
  }
  if (commit) return commit;
  throw new UserError(EXIT.noCommits, {
    code: revision === "HEAD" ? "no-commits" : "unknown-revision",
    problem: revision === "HEAD" ? "The repository has no commit yet" : `"${revision}" names no commit`,
    next: revision === "HEAD"
      ? "Commit your files first"
      : "Give a branch, tag or commit id that this clone has",
  });
}

/** The releases of a range, newest first, from one walk. */
export async function readStretches(context: Context, { tip, from, tags }: Walk): Promise<Stretch[]> {
  return stretchesOf(context, await walkBetween(context, from, tip, "topological"), tags);
}

function stretchesOf(context: Context, { commits, keep }: Between, tags: Walk["tags"]): Stretch[] {
  return assignCommits(commits, tags)
    .map((stretch) => ({ ...stretch, commits: keptOf(context, { commits: stretch.commits, keep }) }))
    .filter((stretch) => stretch.tag || stretch.commits.length > 0);
}

/** As `readStretches`, but only back to the `earlier` tags that the tip contains: a backport hides nothing. */
export async function readSince(context: Context, walk: Walk, earlier: VersionTag[]): Promise<Stretch[]> {
  const [likely] = earlier;
  if (!likely) return await readStretches(context, walk);
  if (likely.commit === walk.tip) return [];
  const { commits, keep } = await walkBetween(
    context,
    [...walk.from, likely.commit],
    walk.tip,
    "topological",
  );
  if (commits.some(({ parents }) => parents.includes(likely.commit))) {
    return stretchesOf(context, { commits, keep }, walk.tags);
  }
  const contained = await tagsWithin(context, walk.tip, earlier);
  return await readStretches(context, {
    ...walk,
    from: [...walk.from, ...contained.map((tag) => tag.commit)],
  });
}

export async function datedSpans(context: Context, stretches: Stretch[]): Promise<Span[]> {
  const dates = await tagDates(context.repo().git, stretches.flatMap(({ tag }) => tag ?? []));
  return stretches.map(({ tag, previous, commits }) => ({
    ...tag && { version: tag.version, tag: tag.name, date: dates.get(tag.name) },
    previousTag: previous?.name,
    commits,
  }));
}
