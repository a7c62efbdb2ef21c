import { planBump } from "../../jobs/bump.ts";
import type { Context } from "../../jobs/context.ts";
import { fetchedTags } from "../../jobs/history.ts";
import { chooseVersion } from "../../jobs/next.ts";
import { report } from "../../support/report.ts";
import type { Call, Command, Result } from "../command.ts";
import { execute } from "../execute.ts";
import { CONFIG_FLAGS, onProject, STAGE } from "../options/project.ts";
import { STEP_FLAGS, stepSettings, wishOf } from "../options/wish.ts";

async function bump(context: Context, call: Call): Promise<Result> {
  const wish = wishOf(call, context.project.scheme);
  const usual = context.project.config.bump;
  const [tag, push] = [call.has("tag") || usual.tag, call.has("push")];
  const commit = call.has("commit") || usual.commit || tag || push;
  if (call.has("all") && !commit) report.warn("--all has no effect without --commit");
  if (call.has("branch") && !push) report.warn("--branch has no effect without --push");
  // A release that this clone has not seen yet changes what the next version is.
  if (push) await fetchedTags(context);

  const choice = await chooseVersion(context, wish);
  const version = choice.version.text;
  const headline = `Version bumped to: ${version}`;
  const facts = { version, previous_version: choice.current?.text ?? null, level: choice.level ?? null };
  if (call.has("no-write")) return { lines: [headline], json: facts };

  const steps = {
    commit,
    tag,
    push,
    all: call.has("all"),
    verify: !call.has("no-verify"),
    branch: call.text("branch"),
  };
  const { plan, naming, reconsider } = await planBump(context, choice, steps);
  if (context.project.manifests.length === 0 && !tag) {
    report.warn("The tags are this project's version, so nothing holds the new one without --tag");
  }
  const repo = context.isInRepository() ? context.repo() : undefined;
  const done = await execute(plan, { repo, reconsider }, call);
  const json = { ...facts, tag: tag ? naming!.name : null, ...done.json };
  if (call.has("dry-run")) return { lines: [`Would bump the version to: ${version}`, ...done.lines], json };
  // Scripts read the one line on stdout.
  for (const line of done.lines) report.note(line);
  return { lines: [headline], json };
}

export const command: Command = {
  usage: "[LEVEL | VERSION]",
  count: [0, 1],
  about: "LEVEL is major, minor or patch, and may be spelled level=LEVEL. With none, a pre-release is " +
    "finished and a calendar version follows the date. If any step fails, files, commits " +
    "and tags are put back as they were.",
  flags: {
    "Flags": {
      ...STAGE,
      "commit": { help: "Commit the changed files, and none of your other work" },
      "tag": { help: "Commit, tag the version and move its aliases" },
      "push": { help: "Commit, and push the commit and any tags at once" },
      "all": { help: "Commit your modified tracked files too" },
      "branch": { value: "BRANCH", help: "The branch to push to, as on a detached HEAD" },
      "no-verify": { help: "Skip git's hooks" },
      "no-write": { also: ["-n"], help: "Only print the version" },
    },
    "Version flags": STEP_FLAGS,
    "Config flags": CONFIG_FLAGS,
  },
  examples: [
    ["bump minor", "Write the next minor version to every manifest"],
    ["bump minor --prerelease rc", "Start the candidates of the next minor version"],
    ["bump 2.0.0 --tag --push", "Write, commit, tag and push this version"],
  ],
  run: onProject(bump, stepSettings),
};
