import type { Writer } from "../../changelog/format.ts";
import type { Span } from "../../changelog/model.ts";
import { tagNamed, versionNamed } from "../../changelog/range.ts";
import { parseVersion } from "../../schemes/parse.ts";
import type { Version } from "../../schemes/scheme.ts";
import { semver } from "../../schemes/semver.ts";
import { isoDay, now } from "../../support/clock.ts";
import { badInput } from "../../support/errors.ts";
import { mergeTags, type VersionTag } from "../../tags/versions.ts";
import type { Context } from "../context.ts";
import { commitsBetween } from "../history.ts";
import { nameVersion } from "../tagging.ts";
import type { Selection } from "./setup.ts";
import { commitNamed, datedSpans, readSince, releaseTags } from "./walk.ts";

export function versionOf({ project }: Context, text: string): Version {
  return versionNamed(text, project.tagging) ?? parseVersion(project.scheme, text);
}

/** The heading's facts for a release that has no tag yet. */
export function upcoming(
  context: Context,
  version: Version,
  tags: VersionTag[],
  date = now(),
): Partial<Span> {
  return { version, tag: nameVersion(context, version, tags).name, date: isoDay(date), moment: date };
}

/** One release: the version's, else the one tagged at `to`, else what is unreleased there. */
export async function readOneSpan(context: Context, selection: Selection): Promise<Span> {
  const { tagging, scheme } = context.project;
  const tags = await releaseTags(context);
  const named = selection.version === undefined ? undefined : tagNamed(selection.version, tags, tagging);
  const tip = named && selection.to === undefined ? named.commit : await commitNamed(context, selection.to);
  const own = selection.version !== undefined
    ? named
    : tags.find(({ name }) => name === selection.to) ?? tags.find(({ commit }) => commit === tip);
  const version = selection.version === undefined || own
    ? own?.version
    : versionOf(context, selection.version);

  // A final release's notes include its pre-releases.
  const starts = tags.filter((tag) =>
    (!version || version.isPrerelease || !tag.version.isPrerelease) &&
    (!own || tag !== own && (tag.commit !== tip || scheme.compare(tag.version, own.version) < 0))
  );
  const earlier = starts.filter((tag) => !version || scheme.compare(tag.version, version) < 0);
  let stretch;
  if (selection.from === undefined) {
    const [top] = await readSince(context, { tip, from: [], tags: starts }, earlier);
    stretch = top && !top.tag ? top : { commits: [], previous: top?.tag ?? earlier[0] };
  } else {
    const from = await commitNamed(context, selection.from);
    const commits = await commitsBetween(context, [from], tip, "topological");
    const previous = tags.find(({ name }) => name === selection.from) ??
      tags.find((tag) => tag.commit === from);
    stretch = { commits, previous };
  }
  const [span] = await datedSpans(context, [{ ...stretch, tag: own }]);
  const isDatedNow = version && (!own || selection.date);
  return { ...span!, ...isDatedNow && upcoming(context, version, tags, selection.date) };
}

/** The section of a writer that picks its own start, as GitLab's does: one version over `from..to`, dated now. */
export async function readStatedSpan(context: Context, writer: Writer, selection: Selection): Promise<Span> {
  const repo = context.repo();
  const tip = await commitNamed(context, selection.to);
  let refs = await repo.tags();
  if (selection.from === undefined && (refs.length === 0 || (await repo.cutCommits()).length > 0)) {
    const published = await repo.remoteTags() ?? [];
    await repo.fetchTags(published);
    refs = mergeTags(published, refs);
  }
  const text = selection.version ?? await defaultVersion(context, tip);
  const version = semver.parse(text.replace(/^v/, "")) ?? versionOf(context, text);
  const start = selection.from === undefined ? writer.startOf!(version.text, refs) : undefined;
  const from = selection.from === undefined ? start?.commit : await commitNamed(context, selection.from);
  const commits = await commitsBetween(context, from ? [from] : [], tip);
  return {
    ...upcoming(context, version, await releaseTags(context), selection.date),
    previousTag: start?.name,
    commits,
  };
}

/** The declared version, else the one that is tagged at the commit. */
export async function defaultVersion(context: Context, tip?: string): Promise<string> {
  const [manifest] = context.project.manifests;
  if (manifest) return (await (await import("../declared.ts")).readManifest(context, manifest)).text;
  const commit = tip ?? await commitNamed(context);
  const tag = (await releaseTags(context)).find((each) => each.commit === commit);
  if (tag) return tag.version.text;
  throw badInput({
    code: "no-version",
    problem: "The section needs a version: no manifest declares one, and the commit has no version tag",
    next: "Pass --version VERSION",
  });
}
