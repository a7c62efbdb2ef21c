import { type Bumped, planBump, type Steps } from "../../jobs/bump.ts";
import type { Context } from "../../jobs/context.ts";
import { fetchedTags } from "../../jobs/history.ts";
import { afterKilledRun } from "../../jobs/killed.ts";
import { chooseVersion, refuseFromOneOn } from "../../jobs/next.ts";
import { report } from "../../support/report.ts";
import type { Call, Command, Result } from "../command.ts";
import { execute } from "../execute.ts";
import { confirmFirstTag } from "../first_tag.ts";
import { FILE_FLAGS, fileSettings } from "../options/changelog.ts";
import { COMMITIZEN_FLAGS, commitizenSettings } from "../options/commitizen_bump.ts";
import { CONFIG_FLAGS, onProjects, STAGE } from "../options/project.ts";
import { STEP_FLAGS, stepSettings, wishOf } from "../options/wish.ts";
import { addedLines, bumpJson, valueLines } from "../views/bump.ts";

function stepsOf({ project }: Context, call: Call): Steps {
  for (const step of ["commit", "tag", "push"]) call.atMostOne("version-files-only", step);
  const usual = call.has("version-files-only") ? undefined : project.config.bump;
  const [tag, push] = [usual?.tag || call.has("tag"), call.has("push")];
  const commit = usual?.commit || call.has("commit") || tag || push;
  const changelog = project.config.bump.changelog || call.has("changelog") || call.has("changelog-to-stdout");
  const needs: [flags: string[], step: string, isTaken: boolean][] = [
    [["all", "retry", "bump-message"], "commit", commit],
    [["annotated-tag", "annotated-tag-message", "gpg-sign"], "tag", tag],
    [["branch"], "push", push],
    [Object.keys(FILE_FLAGS), "changelog", changelog],
  ];
  for (const [flags, step, isTaken] of needs) {
    for (const flag of flags) {
      if (call.has(flag) && !isTaken) report.warn(`--${flag} has no effect without --${step}`);
    }
  }
  return {
    commit,
    tag,
    push,
    all: call.has("all"),
    verify: !call.has("no-verify"),
    retry: call.has("retry"),
    branch: call.text("branch"),
    changelog: changelog ? { cwd: call.cwd } : undefined,
  };
}

async function movesOf(selected: Context[], call: Call): Promise<Bumped[]> {
  const context = selected[0]!;
  const wish = wishOf(call, context.project);
  if (context.workspace) {
    const { decideMoves, nothingMoves } = await import("../../jobs/workspace/moves.ts");
    const moves = await decideMoves(selected, wish, { isNamed: call.has("package") });
    if (moves.length === 0) throw await nothingMoves(selected);
    return moves;
  }
  const choice = await chooseVersion(context, wish);
  const commitsDecide = wish.version === undefined && wish.step.level === undefined;
  if (commitsDecide && context.project.config.bump.confirm_first_tag) {
    await confirmFirstTag(context, choice, call);
  }
  return [{ context, choice }];
}

async function bump(found: Context[], call: Call): Promise<Result> {
  // Bad usage is refused before any warning or fetch.
  wishOf(call, found[0]!.project);
  const steps = stepsOf(found[0]!, call);
  const commits = steps.commit && found[0]!.isInRepository() && !call.has("get-next") &&
    !call.has("no-write");
  const selected = commits ? await afterKilledRun(found) : found;
  const context = selected[0]!;
  const { tag, push } = steps;
  for (const each of call.has("major-version-zero") ? selected : []) await refuseFromOneOn(each);
  // A release that this clone has not seen yet changes what the next version is.
  if (push) await fetchedTags(context);

  const moves = await movesOf(selected, call);
  const values = valueLines(selected, moves);
  const headlines = values.map((value) => `Version bumped to: ${value}`);
  if (call.has("get-next")) return { lines: values, json: bumpJson(selected, moves) };
  if (call.has("no-write")) return { lines: headlines, json: bumpJson(selected, moves) };

  const { plan, reconsider, bumped } = await planBump(moves, steps);
  for (const { context: { project } } of tag ? [] : moves) {
    if (project.manifests.length > 0) continue;
    const whose = project.package?.name ?? "this project";
    report.warn(`The tags are ${whose}'s version, so nothing holds the new one without --tag`);
  }
  const repo = context.isInRepository() ? context.repo() : undefined;
  const done = await execute(plan, { repo, reconsider }, call);
  const written = bumped.map(({ naming, changelog }) => ({
    tag: tag ? naming!.name : null,
    changelog: changelog?.added ?? null,
  }));
  const json = { ...bumpJson(selected, moves, written), ...done.json };
  if (call.has("changelog-to-stdout")) {
    for (const line of call.has("dry-run") ? [] : [...done.lines, ...headlines]) report.note(line);
    return { lines: addedLines(bumped), json };
  }
  if (call.has("dry-run")) {
    return { lines: [...values.map((value) => `Would bump the version to: ${value}`), ...done.lines], json };
  }
  // Scripts read the one line on stdout.
  for (const line of done.lines) report.note(line);
  return { lines: headlines, json };
}

export const command: Command = {
  usage: "[LEVEL | VERSION]",
  count: [0, 1],
  about:
    "LEVEL is major, minor or patch, and may be spelled level=LEVEL. With none, the commits decide, a pre-release is " +
    "finished and a calendar version follows the date. If any step fails, files, commits " +
    "and tags are put back as they were. In a monorepo every changed package moves, or those of --package, " +
    "with their fixed groups and the dependents whose ranges no longer fit.",
  flags: {
    "Flags": {
      ...STAGE,
      "changelog": { also: ["-ch"], help: "Add the release to the changelog" },
      "commit": { help: "Commit the changed files, and none of your other work" },
      "tag": { help: "Commit, tag the version and move its aliases" },
      "push": { help: "Commit, and push the commit and any tags at once" },
      "all": { help: "Commit your modified tracked files too" },
      "branch": { value: "BRANCH", help: "The branch to push to, as on a detached HEAD" },
      "no-verify": { help: "Skip git's hooks" },
      "no-write": { also: ["-n"], help: "Only print the version" },
    },
    "Version flags": STEP_FLAGS,
    "Changelog flags": {
      "changelog-to-stdout": { help: "As --changelog, and print the new part in place of the version" },
      ...FILE_FLAGS,
    },
    "Commitizen's flags": COMMITIZEN_FLAGS,
    "Config flags": CONFIG_FLAGS,
  },
  examples: [
    ["bump", "Write the version that the commits call for"],
    ["bump minor", "Write the next minor version to every manifest"],
    ["bump minor --prerelease rc", "Start the candidates of the next minor version"],
    ["bump 2.0.0 --tag --push", "Write, commit, tag and push this version"],
  ],
  run: onProjects(
    bump,
    (call) => ({ ...stepSettings(call), ...commitizenSettings(call), ...fileSettings(call) }),
  ),
};
