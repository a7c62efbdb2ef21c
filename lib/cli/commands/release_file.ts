import { type FileWish, planReleaseFile } from "../../jobs/release_file.ts";
import { badInput } from "../../support/errors.ts";
import { relative } from "../../support/paths.ts";
import type { Call, Command, Result } from "../command.ts";
import { execute } from "../execute.ts";

function formOf(call: Call): FileWish["form"] {
  const format = call.text("format");
  if (call.text("schema") !== "release") return format === "sh" ? "script" : "json";
  if (format !== "json") return "single";
  throw badInput({
    code: "conflicting-flags",
    problem: "--schema release reads .gitlab/release.json, which --format json would overwrite",
    next: "Leave out --format, to write .gitlab/release.sh",
  });
}

async function releaseFile(call: Call): Promise<Result> {
  const release = call.text("release") ?? Deno.env.get("CI_COMMIT_TAG") ?? "";
  const { plan, path } = await planReleaseFile({
    root: call.cwd,
    release,
    form: formOf(call),
    changelog: call.text("changelog"),
    allowEmptyNotes: call.has("allow-empty-changelog-desc"),
    allowEmptyVariables: call.has("allow-empty-variables"),
  });
  const { lines, json } = await execute(plan, {}, call);
  const shown = relative(call.cwd, path);
  return {
    lines: plan.edits.length > 0 ? lines : [`${shown} is up to date`],
    json: { release: release || null, path: shown, ...json },
  };
}

export const command: Command = {
  about:
    'Reads .gitlab/gitlab-releaser.json, which is {"defaults": RELEASE, "releases": {NAME: RELEASE}}, and ' +
    "writes one release for release-cli. A RELEASE may have name, description, tag_name, ref, released_at, " +
    "assets.links and milestones. Variables are expanded, and a name or description of $$CHANGELOG comes from " +
    "the changelog. create-release reads the same file and needs neither this step nor release-cli.",
  flags: {
    "Flags": {
      "release": { also: ["-r"], value: "NAME", help: "The release to write; by default $CI_COMMIT_TAG" },
      "format": {
        value: "FORMAT",
        choices: ["json", "sh"],
        help: "Write .gitlab/release.json, the default, or .gitlab/release.sh",
      },
      "changelog": { also: ["-c"], value: "PATH", help: "The changelog, or the folder to find it in" },
      "allow-empty-changelog-desc": { also: ["-a"], help: "Let an empty section be the description" },
      "allow-empty-variables": { also: ["-v"], help: "Keep a variable with no value as it is written" },
      "schema": {
        also: ["-s"],
        value: "SCHEMA",
        choices: ["gitlab-releaser", "release"],
        help: "With release, make the script from the one release in .gitlab/release.json",
      },
    },
  },
  examples: [
    ["release-file", "In a tag's pipeline, write .gitlab/release.json"],
    ["release-file -r 1.2.0 --dry-run", "See what a release would hold"],
    ["release-file --format sh", "Write a script that calls release-cli"],
  ],
  run: releaseFile,
};
