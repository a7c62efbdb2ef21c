// Finds the release that an earlier run began, so that running the command again makes no second one.
import { readHeader } from "../../git/branches.ts";
import { ancestry } from "../../git/log.ts";
import type { Version } from "../../schemes/scheme.ts";
import { hasSuffix } from "../../schemes/steps.ts";
import type { VersionTag } from "../../tags/versions.ts";
import type { Context } from "../context.ts";
import { readManifest } from "../declared.ts";
import { highestInScope } from "../history.ts";
import type { Wish } from "../next.ts";
import { nameVersion } from "../tagging.ts";
import type { Destination } from "./branches.ts";
import { below, type Decision, type Known } from "./decision.ts";
import { wasProposed } from "./proposed.ts";
import { asksFor, isReleaseOf, releaseMessages, versionAt } from "./recognise.ts";

const MOST_LOOKS = 8;

export interface Search extends Known {
  wish: Wish;
  to: Destination;
  /** The tags of the release that this clone began and did not finish. */
  unfinished: string[];
}

export async function resumed(
  context: Context,
  search: Search,
  version: Version,
  commit: string,
): Promise<Decision> {
  const naming = nameVersion(context, version, search.tags);
  const previous = await highestInScope(context, below(context, search.tags, version), commit);
  return { context, naming, previous, state: naming.existing ? "tagged" : "committed", commit };
}

/** Whether the command line is the one that tagged HEAD, as against a wish for one more release of it. */
async function repeats(context: Context, search: Search, tag: VersionTag): Promise<boolean> {
  const { project: { manifests, scheme, config }, repo } = context;
  const { wish } = search;
  if (wish.version !== undefined) return asksFor(context, wish, tag.version);
  const declared = manifests[0] && scheme.parse((await readManifest(context, manifests[0])).text);
  // The next version is declared, though not yet committed.
  if (declared && scheme.compare(declared, tag.version) > 0) return false;
  const { parents: [parent], message } = await readHeader(repo().git, tag.commit);
  const isOwn = isReleaseOf(context, message, tag.version);
  // A lightweight tag is a person's, where ours are annotated.
  if (!isOwn && config.scm.annotate && tag.object === tag.commit) return false;
  const previous = (await highestInScope(context, below(context, search.tags, tag.version)))?.version;
  const isBare = wish.step.level === undefined && !hasSuffix(wish.step);
  if (isBare && tag.version.isPrerelease && await wasProposed(context, search.to, tag)) return true;
  if (!isOwn && !previous && !isBare && tag.version.text !== scheme.first) return false;
  if (manifests.length === 0) return asksFor(context, wish, tag.version, previous);

  const before = isOwn ? await versionAt(context, parent) ?? previous : tag.version;
  // A declared version is released whatever the level, and a finished snapshot too.
  const wasDeclared = before && (scheme.compare(before, tag.version) === 0 ||
    !tag.version.isPrerelease && !search.tags.some(({ version }) => scheme.compare(version, before) === 0));
  return wasDeclared && !hasSuffix(wish.step) || asksFor(context, wish, tag.version, before);
}

/** A tag in HEAD's history that is not pushed, or whose release is known or likely to be this command's. */
async function ownTag(context: Context, search: Search): Promise<VersionTag | undefined> {
  const { tags, published, head, wish, to } = search;
  const declared = await versionAt(context, head);
  const isHeld = (tag: VersionTag): boolean =>
    !declared || context.project.scheme.compare(declared, tag.version) === 0;
  const tag = tags.find((each) => each.commit === head && isHeld(each)) ??
    await highestInScope(context, tags);
  if (!tag || !isHeld(tag)) return undefined;
  const isOpen = tag.commit === head && search.unfinished.includes(tag.name) ||
    !published.some(({ name }) => name === tag.name);
  if (!isOpen) return tag.commit === head && await repeats(context, search, tag) ? tag : undefined;
  const isWanted = wish.version === undefined || asksFor(context, wish, tag.version);
  return isWanted && await to.reaches(head, tag.commit) ? tag : undefined;
}

/** Our release commit directly on top of HEAD: under a tag, or alone where the server took the branch first. */
async function adoptable(context: Context, search: Search): Promise<Decision | undefined> {
  const { head, published, to, wish } = search;
  const { git } = context.repo();
  const tip = await to.tipOf(to.branch);
  if (tip === head) return undefined;
  const declared = await versionAt(context, head);
  const floor = declared ?? (await reached(search))[0]?.version;
  const later = published.filter(({ version }) =>
    !floor || context.project.scheme.compare(version, floor) >= 0
  );
  // The next release is among the lowest that follow, and each look costs a process.
  const candidates = later.slice(-MOST_LOOKS).reverse();
  for (const commit of new Set([...candidates.map((tag) => tag.commit), ...tip ? [tip] : []])) {
    const { parents, message } = await readHeader(git, commit);
    if (parents.join() !== head) continue;
    const named = releaseMessages(context)(message);
    const version = published.find((tag) => tag.commit === commit)?.version ??
      await versionAt(context, commit) ??
      (typeof named === "boolean" ? undefined : named);
    if (!version || !isReleaseOf(context, message, version)) continue;
    const wasDeclared = declared && wish.version === undefined && !hasSuffix(wish.step) &&
      !published.some((tag) => tag.commit !== commit && tag.version.text === declared.text);
    if (!wasDeclared && !asksFor(context, wish, version, floor)) continue;
    return { ...await resumed(context, search, version, commit), isAdopted: true };
  }
  return undefined;
}

/** The published tags in HEAD's history. */
async function reached({ published, head, to }: Search): Promise<VersionTag[]> {
  await to.repo.completeHistory();
  const commits = await ancestry(to.repo.git, head);
  return published.filter((tag) => commits.has(tag.commit));
}

export async function findBegun(context: Context, search: Search): Promise<Decision | undefined> {
  const adopted = await adoptable(context, search);
  if (adopted) return adopted;
  const tag = await ownTag(context, search);
  return tag && await resumed(context, search, tag.version, tag.commit);
}
