import { type Draft, draftChangelog } from "../../jobs/changelog/draft.ts";
import { planChangelogs } from "../../jobs/changelog/plan.ts";
import { formatOf, setupOf } from "../../jobs/changelog/setup.ts";
import type { Context } from "../../jobs/context.ts";
import { checkOwnFiles } from "../../jobs/workspace/changelogs.ts";
import { emptyPlan } from "../../plan/plan.ts";
import { badInput } from "../../support/errors.ts";
import { relative, resolve } from "../../support/paths.ts";
import type { Call, Command, Result } from "../command.ts";
import { checkOnePackage, cover, type Covered, showEach } from "../each_package.ts";
import { execute } from "../execute.ts";
import {
  FILE_FLAGS,
  linesOf,
  SELECTING_FLAGS,
  selectingSettings,
  selectionOf,
} from "../options/changelog.ts";
import { CONFIG_FLAGS, onProjects, type Settings, STAGE } from "../options/project.ts";
import { SCHEME_FLAGS, schemeSettings } from "../options/wish.ts";
import { releaseJson } from "../views/releases.ts";

async function exportTemplate(context: Context, call: Call, file: string): Promise<Result> {
  const { templateInUse } = await import("../../changelog/commitizen/writer.ts");
  context.drafts.write(
    resolve(call.cwd, file),
    templateInUse(formatOf(context), await setupOf(context, call.cwd)),
  );
  return await execute({ ...emptyPlan(), edits: context.drafts.edits() }, {}, call);
}

function checkFlags({ project }: Context, call: Call): void {
  call.atMostOne("rebuild", "incremental");
  call.atMostOne("from", "start-rev");
  call.atMostOne("version", "unreleased-version");
  if (call.args.length === 0) return;
  const { style, incremental } = project.config.changelog;
  const rival = ["version", "to", "incremental"].find(call.has) ??
    (style === "commitizen" && incremental && !call.has("rebuild") ? "incremental" : undefined);
  if (!rival) return;
  throw badInput({
    code: "conflicting-flags",
    problem: `A range and --${rival} cannot be used together`,
    next: call.has(rival) ? "Keep one of them" : "The config sets it: add --rebuild, or leave out the range",
  });
}

async function write(drafted: Covered<Draft>[], call: Call): Promise<Result> {
  const plan = await planChangelogs(drafted, { commit: call.has("commit"), verify: !call.has("no-verify") });
  const done = await execute(plan, { repo: drafted[0]!.context.repo() }, call);
  const unchanged = drafted.map(({ value }) => `${relative(call.cwd, value.path)} is up to date`);
  return { lines: done.lines.length ? done.lines : unchanged, json: done.json };
}

async function changelog(selected: Context[], call: Call): Promise<Result> {
  const target = call.text("export-template");
  checkOnePackage(selected, call, ["version", "unreleased-version", "file-name", "export-template"]);
  if (target !== undefined) return await exportTemplate(selected[0]!, call, target);
  for (const context of selected) checkFlags(context, call);
  checkOwnFiles(selected);
  const drafted = await cover(selected, ["no-commits"], (context) =>
    draftChangelog(context, call.cwd, {
      ...selectionOf(call),
      range: call.args[0],
      unreleased: call.text("unreleased-version") || undefined,
      rebuild: call.has("rebuild"),
    }));
  const isDry = call.has("dry-run");
  const shown = showEach(drafted, call, ({ path, format, releases, added }) => ({
    lines: isDry ? linesOf(added) : [],
    json: call.has("json")
      ? {
        path: relative(call.cwd, path),
        format,
        releases: releases.map(releaseJson),
        ...isDry && { text: added },
      }
      : {},
  }));
  const done = isDry ? { lines: shown.lines, json: { dry_run: true } } : await write(drafted, call);
  return { lines: done.lines, json: { ...shown.json, ...done.json } };
}

function settingsOf(call: Call): Settings {
  return {
    ...selectingSettings(call),
    ...schemeSettings(call),
    "changelog.incremental": call.has("rebuild") ? false : call.has("incremental") || undefined,
    "changelog.start_rev": call.text("start-rev") || undefined,
    "changelog.merge_prerelease": call.has("merge-prerelease") || undefined,
  };
}

export const command: Command = {
  usage: "[VERSION | LOW..HIGH]",
  count: [0, 1],
  about: "Adds the releases that the file lacks, and keeps every byte of those that it has. " +
    "A range of versions includes both ends. --dry-run prints the new text. " +
    "In a monorepo each package has its own file, and --commit makes one commit of them all.",
  flags: {
    "Flags": {
      ...SELECTING_FLAGS,
      "rebuild": { help: "Write the file anew, without its hand edits" },
      "commit": { help: "Commit the file, and none of your other work" },
      "no-verify": { help: "Skip git's hooks" },
      ...FILE_FLAGS,
      ...STAGE,
    },
    "Commitizen's flags": {
      "incremental": { help: "Add to the file, where the config would write it anew" },
      "start-rev": { value: "REV", help: "As --from" },
      "unreleased-version": { value: "TAG", help: "The title of the unreleased commits, dated today" },
      "merge-prerelease": { help: "List a pre-release's entries under its final release" },
      "export-template": { value: "FILE", help: "Write the Jinja template in use, and no changelog" },
      ...SCHEME_FLAGS,
    },
    "Config flags": CONFIG_FLAGS,
  },
  examples: [
    ["changelog", "Add what CHANGELOG.md lacks"],
    ["changelog 1.1.0..1.3.0 --dry-run", "Print those releases"],
    ["changelog --format gitlab --version 1.2.0 --commit", "Add and commit a section, as GitLab's API does"],
  ],
  run: onProjects(changelog, settingsOf),
};
