import type { Version } from "../../schemes/scheme.ts";
import { hasSuffix } from "../../schemes/steps.ts";
import { hasCode } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import { tagOfVersion, type VersionTag } from "../../tags/versions.ts";
import type { Context } from "../context.ts";
import { findDeclared } from "../declared.ts";
import { commitsBetween, fetchedTags, highestInScope, publishedTags } from "../history.ts";
import { chooseVersion, type Wish } from "../next.ts";
import { nameVersion } from "../tagging.ts";
import type { Destination } from "./branches.ts";
import type { Decision, Nothing } from "./decision.ts";
import { asksFor, isReleaseOf, releaseMessages, versionAt } from "./recognise.ts";
import { findBegun, resumed, type Search } from "./resume.ts";

const UNFINISHED = /[-._]?(?:snapshot|dev[-._]?\d*)(?=\+|$)/i;

export interface Question {
  wish: Wish;
  to: Destination;
  unfinished: string[];
  /** A request proposes a release, and so never finishes one. */
  isRequest: boolean;
  /** The user named the packages. */
  isNamed: boolean;
}

export async function searchFor(context: Context, question: Question): Promise<Search> {
  const [tags, published, head] = await Promise.all([
    fetchedTags(context),
    publishedTags(context),
    context.repo().commitOf(),
  ]);
  return { ...question, tags, published, head };
}

/** One project's release: the one that is begun, else the declared one, else the one that the commits call for. */
export async function decideRelease(context: Context, question: Question): Promise<Decision[] | Nothing> {
  const search = await searchFor(context, question);
  const begun = question.isRequest ? undefined : await findBegun(context, search);
  if (begun) return [begun];

  const last = await highestInScope(context, search.tags);
  const answer = await declaredRelease(context, search, last) ?? await bumpedRelease(context, search, last);
  if (typeof answer !== "string") return [answer];
  const own = question.isRequest ? undefined : await lacking(context, search, last);
  return own ? [own] : { reason: answer, last };
}

/** A person's tag on HEAD may lack its aliases or its forge release, as may one that this clone began. */
export async function lacking(
  context: Context,
  search: Search,
  last: VersionTag | undefined,
): Promise<Decision | undefined> {
  const own = search.published.find((tag) => tag.commit === search.head) ??
    (last && search.unfinished.includes(last.name) ? last : undefined);
  return own && await resumed(context, search, own.version, own.commit);
}

export async function declaredRelease(
  context: Context,
  { tags, head, wish }: Search,
  last: VersionTag | undefined,
): Promise<Decision | undefined> {
  const { scheme, manifests, stage } = context.project;
  const isAhead = (version: Version): boolean =>
    (!last || scheme.compare(version, last.version) > 0) && !tagOfVersion(version, tags, scheme);
  const unreleased = async (): Promise<string[]> =>
    (await commitsBetween(context, last ? [last.commit] : [])).map(({ message }) => message);
  const decided = (version: Version, state: Decision["state"], from?: string): Decision => {
    return { context, naming: nameVersion(context, version, tags), previous: last, state, from };
  };

  if (manifests.length === 0) {
    // Where the tags are the version, only a release commit can declare one.
    const named = (await unreleased()).map(releaseMessages(context)).find((each) =>
      typeof each !== "boolean"
    );
    const isOpen = named && isAhead(named) && (wish.version === undefined || asksFor(context, wish, named));
    return isOpen ? decided(named, "committed") : undefined;
  }
  const declared = scheme.parse((await findDeclared(context))!.text);
  if (!declared || !isAhead(declared)) return undefined;
  if (wish.version !== undefined && !asksFor(context, wish, declared)) return undefined;
  const isCommitted = (await versionAt(context, head))?.text === declared.text;
  if (isCommitted && (await unreleased()).some((message) => isReleaseOf(context, message, declared))) {
    return decided(declared, "committed");
  }
  if (hasSuffix(wish.step) && (isCommitted || !declared.isPrerelease)) return undefined;

  const stays = stage || wish.version !== undefined || hasSuffix(wish.step) || !declared.isPrerelease;
  const version = !stays && scheme.parse(declared.text.replace(UNFINISHED, "")) || declared;
  if (wish.step.level && !asksFor(context, wish, version, last?.version)) {
    report.warn(
      `${declared.text} is declared and not yet released, so the level "${wish.step.level}" is not used. ` +
        "To release another version, give that version",
    );
  }
  return decided(version, isCommitted && version.text === declared.text ? "declared" : "new", declared.text);
}

/** Gives the reason when there is nothing to release. */
async function bumpedRelease(
  context: Context,
  { tags, wish }: Search,
  last: VersionTag | undefined,
): Promise<Decision | string> {
  const commitsDecide = wish.version === undefined && wish.step.level === undefined;
  // A date would move on with no commit at all.
  if (commitsDecide && !wish.allowNoCommit && last && context.project.scheme.isDated) {
    const commits = await commitsBetween(context, [last.commit]);
    if (commits.length === 0) return `There is no commit since ${last.name}`;
  }
  try {
    const { version, current, level } = await chooseVersion(context, wish);
    const naming = nameVersion(context, version, tags);
    return { context, naming, previous: last, state: "new", from: current?.text, level };
  } catch (error) {
    if (hasCode(error, "no-commits", "no-increment")) return error.about.problem;
    if (!commitsDecide || hasSuffix(wish.step) || !hasCode(error, "no-bumper", "missing-level")) throw error;
    return "No new version is declared, and this project's bumper takes no level from the commits";
  }
}
