// Which packages move, to what version, and why.
import { type Dependency, readDependencies } from "../../packages/dependencies.ts";
import { parseVersion } from "../../schemes/parse.ts";
import type { Version } from "../../schemes/scheme.ts";
import { EXIT, hasCode, refusal, UserError } from "../../support/errors.ts";
import type { Context } from "../context.ts";
import type { Choice, Wish } from "../next.ts";
import { nameOf } from "./members.ts";
import { type Graph, propagate, type Pull } from "./propagate.ts";
import { membersOf } from "./raised.ts";
import { type Own, ownMove, patchOf, readStanding, type Standing, stepFrom } from "./standing.ts";

export interface Move {
  /** It has the dependencies that leave its ranges, as `updates`. */
  context: Context;
  choice: Choice;
  why: { kind: "commits" | "given" | "declared" } | Pull;
}

export interface Asking {
  /** The user named the packages, so a level needs no commit. Default: when they are not all there are. */
  isNamed?: boolean;
  /** In place of `ownMove`. */
  own?: typeof ownMove;
}

/** A group steps from its highest release, so that a member that lags behind cannot reuse a version. */
function inStep(standing: Standing, group: Standing[], version: Version, step: Wish["step"]): Version {
  const { scheme } = standing.context.project;
  const released = (each: Standing): Version | undefined =>
    each.isAhead ? each.unreleased!.since!.version : each.version;
  const own = released(standing);
  const top = group.flatMap((each) => released(each) ?? []).sort((a, b) => scheme.compare(b, a))[0];
  if (!top || own && scheme.compare(own, top) >= 0) return version;
  const lifted = stepFrom(standing.context, top, step);
  return scheme.compare(lifted, version) > 0 ? lifted : version;
}

function refuseBelowGroup(wish: Wish, { context, version }: Standing, target: Version): void {
  if (wish.version === undefined || context.project.scheme.compare(target, version ?? target) >= 0) return;
  throw refusal({
    code: "version-lower",
    problem: `${target.text} is lower than ${version!.text}, which ${nameOf(context)} in its fixed group has`,
    next: "Give a higher version",
  });
}

/** The selected packages that move, with their groups and dependents, in the config's order. */
export async function decideMoves(selected: Context[], wish: Wish, asking: Asking = {}): Promise<Move[]> {
  const [first] = selected;
  if (!first) return [];
  const { all, fixed, root } = first.workspace ?? { all: selected, fixed: [], root: first.project.base };
  const { isNamed = selected.length < all.length, own: ask = ownMove } = asking;
  const contexts = new Map(all.map((context) => [nameOf(context), context]));
  const chosen = new Set(selected.map(nameOf));
  const groupOf = (name: string): string[] => fixed.find((group) => group.includes(name)) ?? [name];
  const standings = new Map<string, Standing>();
  const owns = new Map<string, Own | undefined>();
  const mates = (name: string): Standing[] => groupOf(name).map((each) => standings.get(each)!);
  const { prerelease, dev } = wish.step;

  /** A package that is taken along releases its own commits too, so they have their say. */
  async function read(names: string[]): Promise<void> {
    await Promise.all(
      names.map(async (name) => standings.set(name, await readStanding(contexts.get(name)!))),
    );
    for (const name of names) {
      const standing = standings.get(name)!;
      const isChosen = chosen.has(name);
      const isSet = wish.version !== undefined && groupOf(name).some((each) => chosen.has(each));
      const suffix = standing.context.project.scheme.takesSuffixes ? { prerelease, dev } : {};
      // Being taken along finishes no pre-release.
      const isIdle = standing.unreleased?.commits.length === 0 && !standing.isAhead;
      const own = isChosen
        ? await ask(standing, wish, isNamed)
        : isSet || isIdle
        ? undefined
        : await ask(standing, { step: suffix }, false).catch(noLevel);
      if (own && own.kind !== "declared" && (wish.version === undefined || !isChosen)) {
        const step = { ...suffix, level: own.choice.level };
        own.choice.version = inStep(standing, mates(name), own.choice.version, step);
      }
      if (own && isChosen) {
        for (const mate of mates(name)) refuseBelowGroup(wish, mate, own.choice.version);
      }
      owns.set(name, own);
    }
  }

  const starts = [...new Set([...chosen].flatMap(groupOf))];
  await read(starts);
  if (starts.every((name) => !owns.get(name))) return [];
  const dependencies: Dependency[] = first.workspace
    ? await readDependencies(await membersOf(all, first.drafts), root, first.drafts)
    : [];
  const graph: Graph<Version> = {
    fixed,
    dependencies: dependencies.map((each) => ({ ...each, fits: ({ text }) => each.fits(text) })),
    current: (name) => standings.get(name)?.version,
    own: (name) => owns.get(name)?.choice.version,
    patch(name): Version {
      const standing = standings.get(name)!;
      return inStep(standing, mates(name), patchOf(standing, wish.step), { prerelease, dev });
    },
    compare(name, a, b): number {
      const { scheme } = contexts.get(name)!.project;
      return scheme.compare(parseVersion(scheme, a.text), parseVersion(scheme, b.text));
    },
  };
  // Only the packages that the moves reach are read.
  for (;;) {
    const known = graph.dependencies.filter(({ dependent }) => standings.has(dependent));
    const reached = propagate({ ...graph, dependencies: known }, starts);
    const unread = graph.dependencies.filter(({ dependent, dependency, fits }) =>
      !standings.has(dependent) && reached.has(dependency) && !fits(reached.get(dependency)!.version)
    );
    if (unread.length > 0) {
      await read([...new Set(unread.flatMap(({ dependent }) => groupOf(dependent)))]);
      continue;
    }
    return [...contexts].filter(([name]) => reached.has(name)).map(([name, context]) => {
      const { version, pull, outgrown } = reached.get(name)!;
      const updates = outgrown.map((each) => ({ name: each, version: reached.get(each)!.version.text }));
      const choice: Choice = {
        ...pull ? { level: pull.kind === "dependency" ? "patch" : undefined } : owns.get(name)!.choice,
        current: standings.get(name)!.current,
        version: parseVersion(context.project.scheme, version.text),
      };
      const why = pull ?? { kind: owns.get(name)!.kind };
      return { context: updates.length > 0 ? { ...context, updates } : context, choice, why };
    });
  }
}

/** A bumper that reads no level from the commits has nothing to add. */
export function noLevel(error: unknown): undefined {
  if (!hasCode(error, "no-bumper", "missing-level")) throw error;
}

/** Why `decideMoves` gave nothing: exit 3 when no package has a commit, and else 21. */
export async function nothingMoves(selected: Context[]): Promise<UserError> {
  const standings = await Promise.all(selected.map(readStanding));
  const names = selected.map(nameOf);
  const who = names.length > 2 ? `any of the ${names.length} packages` : names.join(" or ");
  const next = `To release anyway, name the package and a level: "tagwright bump patch --package ${
    names[0]
  }"`;
  return standings.every(({ unreleased }) => unreleased?.commits.length === 0)
    ? new UserError(EXIT.noCommits, {
      code: "no-commits",
      problem: `No commit touches ${who} since its last release`,
      next,
    })
    : new UserError(EXIT.noIncrement, {
      code: "no-increment",
      problem: `No commit calls for a release of ${who}`,
      next,
    });
}
