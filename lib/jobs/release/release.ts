// The whole job, up to its plan: the checks, the decision, and the plan of a release or of a request.
import { forgeKind } from "../../forges/locate.ts";
import { emptyPlan } from "../../plan/plan.ts";
import { readJournal } from "../../plan/records.ts";
import { report } from "../../support/report.ts";
import type { Context } from "../context.ts";
import { forgeTarget, requireToken } from "../forge/target.ts";
import type { Wish } from "../next.ts";
import { failureOf } from "../validate.ts";
import { nameOf } from "../workspace/members.ts";
import { checkBranch, Destination, refuseRequestPipeline } from "./branches.ts";
import { decideRelease } from "./decide.ts";
import { outputFiles } from "./outputs.ts";
import { type Planned, planReleases, type ReleaseOptions } from "./plan.ts";
import { type Prepared, prepareReleases } from "./prepare.ts";
import { planRequest, requestTarget } from "./request.ts";

export interface Order extends Omit<ReleaseOptions, "to" | "forge"> {
  wish: Wish;
  /** The user named the packages. */
  isNamed: boolean;
  changelog: boolean;
  forge: boolean;
  apiUrl?: string;
  branch?: string;
  dotenv?: string;
  /** Open a request in place of the release. */
  request?: { target?: string };
  /** This run has just lost a race, so what it finds on the remote is not its own work. */
  lostRace?: boolean;
}

/** Empty where there is no such version, or more than one. */
export type Facts = Record<"version" | "tag" | "previous_version", string>;

export interface Answer extends Planned {
  facts: Facts;
  /** Why there is nothing to do, if so. */
  reason?: string;
  releases: Prepared[];
}

export function factsOf({ naming, previous }: Prepared): Facts {
  return { version: naming.version.text, tag: naming.name, previous_version: previous?.version.text ?? "" };
}

/** The facts of the one release, or of the one package that was selected. */
function mainFacts(selected: Context[], releases: Prepared[]): Facts {
  const main = selected.length === 1
    ? releases.find(({ context }) => nameOf(context) === nameOf(selected[0]!))
    : releases.length === 1 && releases[0];
  return main ? factsOf(main) : { version: "", tag: "", previous_version: "" };
}

function packageOutputs(releases: Prepared[]): Record<string, string> {
  return {
    packages: releases.map(({ context }) => nameOf(context)).join(" "),
    tags: releases.map(({ naming }) => naming.name).join(" "),
  };
}

export async function planRelease(
  selected: Context[],
  order: Order,
): Promise<Answer | { refused: Prepared[] }> {
  const context = selected[0]!;
  const repo = context.repo();
  refuseRequestPipeline();
  const files = outputFiles(order.cwd, order.dotenv);
  const [to, journal] = await Promise.all([
    Destination.of(repo, order.branch),
    repo.gitPath("tagwright-release"),
  ]);
  await repo.commitOf();
  if (!order.request) await checkBranch(context, to, order.branch !== undefined);
  const target = order.request && await requestTarget(to, order.request.target);
  const unfinished = readJournal(journal);
  const question = { wish: order.wish, to, unfinished, isRequest: !!target, isNamed: order.isNamed };
  const decided = context.workspace
    ? await (await import("./packages.ts")).decidePackages(selected, question, order)
    : await decideRelease(context, question);

  const answer = (facts: Facts, releases: Prepared[], planned?: Planned): Answer => {
    const values = { ...facts, ...context.workspace && packageOutputs(releases) };
    const plan = { ...planned?.plan ?? emptyPlan(), outputs: { files, values } };
    return { facts, releases, plan, surroundings: planned?.surroundings ?? {} };
  };
  if (!Array.isArray(decided)) {
    const { last, reason } = decided;
    const version = last?.version.text ?? "";
    return { ...answer({ version, tag: last?.name ?? "", previous_version: version }, []), reason };
  }

  const forge = order.forge ? await forgeTarget(context, order) : undefined;
  if (forge && !repo.options.dryRun) requireToken(forge);
  const releases = await prepareReleases(decided, order);
  const refused = releases.filter(({ validation }) => failureOf(validation));
  if (refused.length > 0) return { refused };
  const facts = mainFacts(selected, releases);
  const options = { ...order, to, forge };
  if (target) {
    const planned = await planRequest(releases, target, options);
    const what = context.workspace ? releases.map(({ naming }) => naming.name).join(", ") : facts.version;
    const them = releases.length > 1 ? "them" : "it";
    const reason = `${target} already declares ${what}, and "tagwright release" there tags ${them}`;
    return { ...answer(facts, releases, planned), reason: planned ? undefined : reason };
  }

  const planned = await planReleases(releases, options);
  const { plan } = planned;
  plan.journal = journal;
  plan.mayBeDone =
    plan.tags.every(({ name, existing }) => existing?.published && !unfinished.includes(name)) &&
    (!plan.adopt || order.lostRace);
  await warnOfEffects(releases, order, planned);
  return answer(facts, releases, planned);
}

async function warnOfEffects(releases: Prepared[], order: Order, { plan }: Planned): Promise<void> {
  const { context: { project, repo }, commit, isAdopted } = releases[0]!;
  const name = releases.map(({ naming }) => naming.name).join(", ");
  const url = (await repo().settings()).get(`remote.${plan.push!.remote}.url`);
  const kind = plan.forge?.target.kind ?? forgeKind((variable) => Deno.env.get(variable), url);
  if (order.skipCi && plan.commit && kind === "gitlab") {
    report.warn(`GitLab reads [skip ci] from the commit, so it starts no pipeline for ${name} either`);
  }
  if (!plan.forge && order.forge && (order.assets ?? project.config.release.assets).length > 0) {
    report.warn("No forge is known, so the assets go nowhere. Set release.forge");
  }
  if (commit && !isAdopted && commit !== await repo().commitOf()) {
    report.warn(`Finishing ${name}, which is on an earlier commit. The later commits take another run`);
  }
  for (const { context: { project, workspace }, naming: { version, name } } of releases) {
    if (!version.isPrerelease || project.stage || project.aliases.length === 0) continue;
    report.note(
      `${workspace ? name : version.text} is a pre-release and no stage is chosen, so no alias moves`,
    );
  }
}
