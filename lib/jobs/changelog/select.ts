import type { Span } from "../../changelog/model.ts";
import { readRange, tagNamed, versionNamed, type VersionRange } from "../../changelog/range.ts";
import type { Stretch } from "../../changelog/spans.ts";
import type { Version } from "../../schemes/scheme.ts";
import { isoDay, now } from "../../support/clock.ts";
import { EXIT, UserError } from "../../support/errors.ts";
import { tagOfVersion, type VersionTag } from "../../tags/versions.ts";
import type { Context } from "../context.ts";
import { tagsWithin } from "../history.ts";
import { allWritten, newestWritten, untaggedEnd, type Written } from "./known.ts";
import type { Selection } from "./setup.ts";
import { upcoming, versionOf } from "./single.ts";
import { commitNamed, datedSpans, readSince, readStretches, releaseTags, type Walk } from "./walk.ts";

export interface Request extends Selection {
  /** `V` or `V1..V2`, both included. */
  range?: string;
  /** The title of the commits that no tag contains, as it is to be shown. */
  unreleased?: string;
  /** The version that a bump is making of them. */
  next?: Version;
  /** Keep nothing of the file. */
  rebuild?: boolean;
}

interface Reading {
  isCommitizen: boolean;
  /** Those that the file has a section for. */
  versions: Version[];
}

/** The releases that a changelog is to get, newest first. */
export async function readSpans(context: Context, request: Request, reading: Reading): Promise<Span[]> {
  const { tagging, scheme, config: { changelog } } = context.project;
  const [tagged, head] = await Promise.all([releaseTags(context), commitNamed(context, request.to)]);
  const all = await withoutRival(context, tagged, head, request.next);
  const isReleased = request.version !== undefined && tagNamed(request.version, all, tagging) !== undefined;
  const rangeText = request.range ?? (isReleased ? request.version : undefined);
  const range = rangeText === undefined ? undefined : readRange(rangeText, all, tagging);
  const wanted = request.next ??
    (request.version === undefined || isReleased ? undefined : versionOf(context, request.version));
  const next = wanted && !tagOfVersion(wanted, all, scheme) ? wanted : undefined;
  // An earlier run wrote this release, and Commitizen's update would add it again.
  const isWritten = wanted && reading.versions.some((version) => scheme.compare(version, wanted) === 0);
  if (isWritten && reading.isCommitizen) return [];

  const tip = range?.newest?.commit ?? head;
  const start = request.from ?? (range ? undefined : changelog.start_rev);
  const from = start === undefined ? [] : [await commitNamed(context, start)];
  const tags = headingTags(context, all, { ...reading, tip: next ? undefined : tip, next });
  const walk: Walk = { tip, from, tags };
  const written = { versions: reading.versions, tags: all, tip, next };
  const spans = await datedSpans(
    context,
    await (range ? readInRange(context, walk, range, all) : readUnwritten(context, walk, written, reading)),
  );

  if (next && (spans.length === 0 || spans[0]!.tag)) {
    const previousTag = spans[0]?.tag ?? tags.find((tag) => tag.commit === tip)?.name;
    spans.unshift({ previousTag, commits: [] });
  }
  if (spans[0] && !spans[0].tag) Object.assign(spans[0], titleOf(context, { ...request, next }, all));
  else if (spans[0] && request.date) spans[0].date = isoDay(request.date);
  const isEmptyRange = request.from !== undefined || start !== undefined && reading.versions.length === 0;
  if (spans.length === 0 && !wanted && (reading.isCommitizen || isEmptyRange)) throw noCommits();
  return spans;
}

/** A bump's version heads its section even when another line of history has a tag for it. */
async function withoutRival(
  context: Context,
  tags: VersionTag[],
  head: string,
  next?: Version,
): Promise<VersionTag[]> {
  const rival = next && tagOfVersion(next, tags, context.project.scheme);
  if (!rival || (await tagsWithin(context, head, [rival])).length > 0) return tags;
  return tags.filter((tag) => tag !== rival);
}

async function readInRange(
  context: Context,
  walk: Walk,
  { oldest, newest }: VersionRange,
  all: VersionTag[],
): Promise<Stretch[]> {
  const { scheme } = context.project;
  const isBelow = (tag: VersionTag): boolean => !!oldest && scheme.compare(tag.version, oldest.version) < 0;
  const isAbove = (tag: VersionTag): boolean => !!newest && scheme.compare(tag.version, newest.version) > 0;
  // The ends have a heading even where pre-releases are merged.
  const headings = new Set([oldest, newest, ...walk.tags]);
  const tags = all.filter((tag) => headings.has(tag));
  const stretches = (await readSince(context, { ...walk, tags }, tags.filter(isBelow)))
    .filter(({ tag }) => !tag || !isBelow(tag) && !isAbove(tag));
  return stretches.length === 0 && newest ? [{ tag: newest, commits: [] }] : stretches;
}

/** Reads only the commits that the file has no section for. */
async function readUnwritten(
  context: Context,
  walk: Walk,
  written: Written,
  { isCommitizen }: Reading,
): Promise<Stretch[]> {
  const known = isCommitizen ? newestWritten(context, written) : await allWritten(context, written);
  const end = isCommitizen ? undefined : await untaggedEnd(context, written);
  const from = [...walk.from, ...known.map((tag) => tag.commit)];
  const stretches = await readStretches(context, { ...walk, from });
  return [
    ...end ? await withoutWritten(context, stretches, { ...walk, from: [end] }) : stretches,
    ...lateTags(context, walk.tags, known),
  ];
}

/** The unreleased commits, less those of a release that the file has and no tag marks. */
async function withoutWritten(context: Context, stretches: Stretch[], walk: Walk): Promise<Stretch[]> {
  const [top, ...rest] = stretches;
  if (!top || top.tag) return stretches;
  const later = new Set(
    (await readStretches(context, walk)).flatMap(({ commits }) => commits.map(({ id }) => id)),
  );
  const commits = top.commits.filter(({ id }) => later.has(id));
  return commits.length > 0 ? [{ ...top, commits }, ...rest] : rest;
}

/** Releases that the walk cannot meet, as they are on the very commit of the newest one written. */
function lateTags({ project }: Context, tags: readonly VersionTag[], [newest]: VersionTag[]): Stretch[] {
  return tags
    .filter((tag) => tag.commit === newest?.commit && project.scheme.compare(tag.version, newest.version) > 0)
    .map((tag) => ({ tag, previous: newest, commits: [] }));
}

function titleOf(context: Context, { next, unreleased, date }: Request, tags: VersionTag[]): Partial<Span> {
  if (next) return upcoming(context, next, tags, date);
  if (unreleased === undefined) return {};
  const version = versionNamed(unreleased, context.project.tagging);
  return { version, tag: unreleased, date: isoDay(date ?? now()) };
}

/** The tags that get a heading. */
function headingTags(
  { project }: Context,
  tags: VersionTag[],
  { isCommitizen, tip, next }: Reading & { tip?: string; next?: Version },
): VersionTag[] {
  const commits = new Set<string>();
  let isFinished = next !== undefined && !next.isPrerelease;
  return tags.filter(({ version, commit }) => {
    isFinished ||= !version.isPrerelease;
    // Commitizen merges a pre-release into whatever follows it, and names a commit once.
    const merges = isCommitizen ? commit !== tip : isFinished;
    if (project.config.changelog.merge_prerelease && version.isPrerelease && merges) return false;
    return !isCommitizen || !commits.has(commit) && commits.add(commit);
  });
}

function noCommits(): UserError {
  return new UserError(EXIT.noCommits, {
    code: "no-commits",
    problem: "There is no commit to add to the changelog",
    next: "Commit your changes first, or choose an earlier start",
  });
}
