import { type Context, freshContexts } from "../../jobs/context.ts";
import { afterKilledRun } from "../../jobs/killed.ts";
import type { Prepared } from "../../jobs/release/prepare.ts";
import { type Answer, type Facts, factsOf, type Order, planRelease } from "../../jobs/release/release.ts";
import { nameOf } from "../../jobs/workspace/members.ts";
import { badInput, hasCode, refusal } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import type { Call, Command, Result } from "../command.ts";
import { execute } from "../execute.ts";
import { FORGE_FLAGS } from "../options/forge.ts";
import { CONFIG_FLAGS, onProjects, STAGE } from "../options/project.ts";
import { STEP_FLAGS, stepSettings, wishOf } from "../options/wish.ts";
import { showValidation } from "../views/validation.ts";

function orderOf({ project }: Context, call: Call): Order {
  const isRequest = call.has("merge-request");
  // A merge would carry [skip ci] to the target branch, and skip the job that tags.
  for (const flag of ["branch", "asset", "skip-ci"]) call.atMostOne("merge-request", flag);
  call.atMostOne("no-forge", "asset");
  if (call.has("target") && !isRequest) {
    throw badInput({
      code: "conflicting-flags",
      problem: "--target names the branch that a request goes to",
      next: "Add --merge-request, or use --branch for the branch that gets the release commit",
    });
  }
  return {
    cwd: call.cwd,
    wish: wishOf(call, project),
    isNamed: call.has("package"),
    changelog: !call.has("no-changelog"),
    forge: !call.has("no-forge"),
    apiUrl: call.text("api-url"),
    assets: call.list("asset"),
    branch: call.text("branch"),
    dotenv: call.text("dotenv"),
    request: isRequest ? { target: call.text("target") } : undefined,
    all: call.has("all"),
    verify: !call.has("no-verify"),
    skipCi: call.has("skip-ci"),
  };
}

function headline({ releases, plan, reason }: Answer, call: Call, released: boolean): string {
  const tag = releases.map(({ naming }) => naming.name).join(", ");
  const [is, lacks] = releases.length > 1 ? ["are", "lack"] : ["is", "lacks"];
  if (reason) return `Nothing to release. ${reason}`;
  if (call.has("merge-request")) return `${call.has("dry-run") ? "Would propose" : "Proposed"} ${tag}`;
  if (!call.has("dry-run")) {
    return released ? `Released ${tag}` : `Nothing to release. ${tag} ${is} already released`;
  }
  return plan.mayBeDone ? `Would add what ${tag} ${lacks}, if anything` : `Would release ${tag}`;
}

function withNulls(facts: Facts): Record<string, string | null> {
  return Object.fromEntries(Object.entries(facts).map(([name, value]) => [name, value || null]));
}

async function carryOut(answer: Answer, call: Call): Promise<Result> {
  const { plan, surroundings, facts } = answer;
  const done = await execute(plan, surroundings, call);
  const released = done.json.released === true;
  const packages = answer.releases.map((each) => ({
    package: nameOf(each.context),
    ...withNulls(factsOf(each)),
  }));
  const isMonorepo = plan.outputs?.values.packages !== undefined;
  const json = { released, ...withNulls(facts), ...isMonorepo && { packages }, ...done.json };
  const line = headline(answer, call, released);
  if (call.has("dry-run")) return { lines: [line, ...done.lines], json };
  // With nothing released, the headline already says that the tags are there.
  const steps = done.lines.filter((each) => released || !each.endsWith(" is already there"));
  for (const each of steps) report.note(each);
  return { lines: [line], json };
}

/** Every package that fails a rule, under its name. */
function showRefused(refused: Prepared[], cwd: string): Result {
  const results = refused.map(({ validation }) => showValidation(validation, cwd));
  if (!refused[0]!.context.workspace) return results[0]!;
  const names = refused.map(({ context }) => nameOf(context));
  return {
    lines: results.flatMap(({ lines }, at) => [names[at]!, ...lines.map((line) => `  ${line}`)]),
    json: { valid: false, packages: results.map(({ json }, at) => ({ package: names[at], ...json })) },
    annotations: results.flatMap(({ annotations }) => annotations ?? []),
    failure: refusal({
      code: "rules-failed",
      problem: `Nothing is released, as rules fail for ${names.join(", ")}`,
    }),
  };
}

async function release(found: Context[], call: Call): Promise<Result> {
  const order = orderOf(found[0]!, call);
  const selected = await afterKilledRun(found);
  try {
    const answer = await planRelease(selected, order);
    return "refused" in answer ? showRefused(answer.refused, call.cwd) : await carryOut(answer, call);
  } catch (error) {
    if (order.request || !hasCode(error, "already-released", "branch-moved")) throw error;
    // Another job may have made this very release a moment ago. All is undone, so look again.
    const answer = await planRelease(freshContexts(selected), { ...order, lostRace: true }).catch(() =>
      undefined
    );
    if (!answer || "refused" in answer || !answer.releases[0]?.commit) throw error;
    return await carryOut(answer, call);
  }
}

export const command: Command = {
  usage: "[LEVEL | VERSION]",
  count: [0, 1],
  about:
    "A declared version that is higher than the last tag is released as it is. Otherwise the commits or " +
    "LEVEL decide. Rules, branch, token and assets are checked before anything changes. After any failure, " +
    "the same command finishes the same release. Nothing to release is exit 0. In a monorepo every changed " +
    "package is released, or those of --package, in one commit and one push.",
  flags: {
    "Flags": {
      ...STAGE,
      "no-changelog": { help: "Leave the changelog as it is" },
      "all": { help: "Commit your modified tracked files too" },
      "branch": { value: "BRANCH", help: "The branch to push to, as on a detached HEAD" },
      "no-verify": { help: "Skip git's hooks" },
      "skip-ci": { help: "Mark the commit [skip ci]. GitLab then skips the tag's pipeline too" },
      "dotenv": { value: "FILE", help: "Write version, tag, previous_version and released to this file" },
    },
    "Forge flags": {
      "no-forge": { help: "Make no GitHub or GitLab release" },
      "asset": { value: "GLOB", takes: "each", help: "Files to attach, in place of release.assets" },
      "merge-request": {
        also: ["--pull-request"],
        help: "Propose the release in a request, and tag nothing",
      },
      "target": { value: "BRANCH", help: "The request's target; default: the remote's default branch" },
      ...FORGE_FLAGS,
    },
    "Version flags": STEP_FLAGS,
    "Config flags": CONFIG_FLAGS,
  },
  examples: [
    ["release --dry-run", "See the version, the edits and the notes"],
    ["release", "Release what the commits call for"],
    ["release minor --prerelease rc", "Release a candidate of the next minor version"],
    ["release --merge-request --target master", "Open a request with the release commit"],
  ],
  run: onProjects(release, stepSettings),
};
