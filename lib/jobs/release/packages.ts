// A monorepo's releases: all that one commit has begun, else those of the packages that move.
import { readHeader } from "../../git/branches.ts";
import type { VersionTag } from "../../tags/versions.ts";
import { report } from "../../support/report.ts";
import type { Context } from "../context.ts";
import { forgeTarget, requireToken } from "../forge/target.ts";
import { highestInScope } from "../history.ts";
import { nameVersion } from "../tagging.ts";
import { nameOf } from "../workspace/members.ts";
import { releasesIn } from "../workspace/message.ts";
import { decideMoves, noLevel, nothingMoves } from "../workspace/moves.ts";
import { ownMove } from "../workspace/standing.ts";
import { declaredRelease, lacking, type Question, searchFor } from "./decide.ts";
import type { Decision, Nothing } from "./decision.ts";
import { findBegun, resumed } from "./resume.ts";

interface ForgeOptions {
  forge: boolean;
  apiUrl?: string;
}

export async function decidePackages(
  selected: Context[],
  question: Question,
  options: ForgeOptions,
): Promise<Decision[] | Nothing> {
  const begun: Decision[] = [];
  for (const context of question.isRequest ? [] : withGroups(selected)) {
    const found = await findBegun(context, await searchFor(context, question));
    if (found) begun.push(found);
  }
  const open = await firstOpen(begun, question);
  if (open) return await onOneCommit(open, begun, question);

  // What is on the remote already must not keep the other packages waiting.
  const done = new Set(begun.map(({ context }) => nameOf(context)));
  const fresh = await freshReleases(selected.filter((context) => !done.has(nameOf(context))), question);
  if (fresh.length > 0) {
    const missing = await missingOnForge(begun, options);
    if (!missing) return fresh;
    report.warn(`Finishing ${missing.naming.name}. The other packages' changes take another run`);
    return await onOneCommit(missing, begun, question);
  }

  let last: VersionTag | undefined;
  for (const context of selected) {
    const search = await searchFor(context, question);
    last = await highestInScope(context, search.tags);
    const own = question.isRequest || done.has(nameOf(context))
      ? undefined
      : await lacking(context, search, last);
    if (own) begun.push(own);
  }
  if (begun[0]) return await onOneCommit(await firstOpen(begun, question) ?? begun[0], begun, question);
  const { problem: reason } = (await nothingMoves(selected)).about;
  return { reason, last: selected.length === 1 ? last : undefined };
}

function withGroups(selected: Context[]): Context[] {
  const { all, fixed } = selected[0]!.workspace!;
  const names = new Set(
    selected.map(nameOf).flatMap((name) => fixed.find((each) => each.includes(name)) ?? name),
  );
  return all.filter((context) => names.has(nameOf(context)));
}

/** The first release that is known to lack something. */
async function firstOpen(begun: Decision[], { to, unfinished }: Question): Promise<Decision | undefined> {
  const published = new Set((await to.repo.remoteTags())?.map(({ name }) => name));
  return begun.find(({ isAdopted }) => isAdopted) ??
    begun.find(({ naming: { name } }) => unfinished.includes(name) || !published.has(name));
}

/** A new clone has no journal, so only the forge knows that a pushed release is unfinished. */
async function missingOnForge(begun: Decision[], options: ForgeOptions): Promise<Decision | undefined> {
  const context = begun[0]?.context;
  if (!context || !options.forge) return undefined;
  const { dryRun, offline } = context.repo().options;
  const target = dryRun || offline ? undefined : await forgeTarget(context, options);
  if (!target) return undefined;
  requireToken(target);
  const forge = await (await import("../../forges/connect.ts")).connect(target);
  for (const release of begun) if (!await forge.hasRelease(release.naming.name)) return release;
  return undefined;
}

/** Every release of the leader's commit, selected or not: they were begun as one, and are finished as one. */
async function onOneCommit(leader: Decision, begun: Decision[], question: Question): Promise<Decision[]> {
  const { context: { workspace, repo }, commit, isAdopted } = leader;
  const { message } = await readHeader(repo().git, commit!);
  const releases: Decision[] = [];
  for (const context of workspace!.all) {
    const found = begun.find((each) => nameOf(each.context) === nameOf(context) && each.commit === commit);
    const version = releasesIn(context, message)?.[0]?.version;
    const release = found ??
      (version && await resumed(context, await searchFor(context, question), version, commit!));
    if (release) releases.push({ ...release, isAdopted });
  }
  const later = !isAdopted && await firstOpen(begun.filter((each) => each.commit !== commit), question);
  if (later) report.warn(`${later.naming.name} is on another commit, and takes another run`);
  return releases;
}

async function freshReleases(selected: Context[], question: Question): Promise<Decision[]> {
  const declared = new Map<string, Decision>();
  const moves = await decideMoves(selected, question.wish, {
    isNamed: question.isNamed,
    async own(standing, wish, isNamed) {
      const { context, current, unreleased } = standing;
      const search = { ...await searchFor(context, question), wish };
      const found = await declaredRelease(context, search, await highestInScope(context, search.tags));
      if (found) {
        declared.set(nameOf(context), found);
        return { kind: "declared", choice: { current, version: found.naming.version } };
      }
      const commitsDecide = wish.version === undefined && wish.step.level === undefined;
      if (!commitsDecide) return await ownMove(standing, wish, isNamed);
      // A date would move on with no commit at all.
      const isIdle = context.project.scheme.isDated && unreleased?.commits.length === 0;
      return isIdle && !wish.allowNoCommit
        ? undefined
        : await ownMove(standing, wish, isNamed).catch(noLevel);
    },
  });
  const releases: Decision[] = [];
  for (const { context, choice: { version, current, level } } of moves) {
    const found = declared.get(nameOf(context));
    if (found?.naming.version.text === version.text) {
      releases.push({ ...found, context });
      continue;
    }
    const { tags } = await searchFor(context, question);
    const [naming, previous] = [nameVersion(context, version, tags), await highestInScope(context, tags)];
    releases.push({ context, naming, previous, state: "new", from: current?.text, level });
  }
  return releases;
}
