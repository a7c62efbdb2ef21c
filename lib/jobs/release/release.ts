// The whole job, up to its plan: the checks, the decision, and the plan of a release or of a request.
import { forgeKind } from "../../forges/locate.ts";
import { emptyPlan } from "../../plan/plan.ts";
import { readJournal } from "../../plan/records.ts";
import { report } from "../../support/report.ts";
import type { Context } from "../context.ts";
import { forgeTarget, requireToken } from "../forge_target.ts";
import type { Wish } from "../next.ts";
import { failureOf, type Validation } from "../validate.ts";
import { checkBranch, Destination, refuseRequestPipeline } from "./branches.ts";
import { decideRelease } from "./decide.ts";
import { isDecision } from "./decision.ts";
import { outputFiles } from "./outputs.ts";
import { type Planned, planReleases, type ReleaseOptions } from "./plan.ts";
import { type Prepared, prepareRelease } from "./prepare.ts";
import { planRequest, requestTarget } from "./request.ts";

export interface Order extends Omit<ReleaseOptions, "to" | "forge"> {
  wish: Wish;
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

/** Empty where there is no such version. */
export type Facts = Record<"version" | "tag" | "previous_version", string>;

export interface Answer extends Planned {
  facts: Facts;
  /** Why there is nothing to do, if so. */
  reason?: string;
  release?: Prepared;
}

export async function planRelease(context: Context, order: Order): Promise<Answer | { refused: Validation }> {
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
  const decision = await decideRelease(context, { wish: order.wish, to, unfinished, isRequest: !!target });

  const answer = (facts: Facts, planned?: Planned): Answer => ({
    facts,
    plan: { ...planned?.plan ?? emptyPlan(), outputs: { files, values: facts } },
    surroundings: planned?.surroundings ?? {},
  });
  if (!isDecision(decision)) {
    const { last, reason } = decision;
    const version = last?.version.text ?? "";
    return { ...answer({ version, tag: last?.name ?? "", previous_version: version }), reason };
  }

  const forge = order.forge ? await forgeTarget(context, order) : undefined;
  if (forge && !repo.options.dryRun) requireToken(forge);
  const release = await prepareRelease(decision, order);
  if (failureOf(release.validation)) return { refused: release.validation };
  const { naming: { version, name }, previous } = release;
  const facts = { version: version.text, tag: name, previous_version: previous?.version.text ?? "" };
  const options = { ...order, to, forge };
  if (target) {
    const planned = await planRequest([release], target, options);
    const reason = `${target} already declares ${version.text}, and "tagwright release" there tags it`;
    return { ...answer(facts, planned), release, reason: planned ? undefined : reason };
  }

  const planned = await planReleases([release], options);
  const { plan } = planned;
  plan.journal = journal;
  plan.mayBeDone =
    plan.tags.every(({ name, existing }) => existing?.published && !unfinished.includes(name)) &&
    (!plan.adopt || order.lostRace);
  await warnOfEffects(release, order, planned);
  return { ...answer(facts, planned), release };
}

async function warnOfEffects(release: Prepared, order: Order, { plan }: Planned): Promise<void> {
  const { context: { project, repo }, naming: { name, version }, commit, isAdopted } = release;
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
  if (version.isPrerelease && !project.stage && project.aliases.length > 0) {
    report.note(`${version.text} is a pre-release and no stage is chosen, so no alias moves`);
  }
}
