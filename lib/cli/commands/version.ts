import manifest from "../../../deno.json" with { type: "json" };
import { badInput } from "../../support/errors.ts";
import type { Call, Command, Result } from "../command.ts";

const SOURCES = ["project", "commitizen", "both", "report"];
const FORMS = ["major", "minor", "patch", "tag"];

function systemReport(): Result {
  const json = { version: manifest.version, deno: Deno.version.deno, os: Deno.build.os };
  return {
    lines: [
      `tagwright Version: ${json.version}`,
      `Deno Version: ${json.deno}`,
      `Operating System: ${json.os}`,
    ],
    json,
  };
}

async function run(call: Call): Promise<Result> {
  call.atMostOne(...SOURCES);
  call.atMostOne(...FORMS);
  if (call.has("report")) return systemReport();
  const isOfProject = call.args.length > 0 || ["project", "both", "next"].some(call.has);
  if (isOfProject && !call.has("commitizen")) {
    const result = await (await import("../project_version.ts")).projectVersion(call);
    if (!call.has("both")) return result;
    return {
      lines: [`Installed tagwright Version: ${manifest.version}`, `Project Version: ${result.lines[0]}`],
      json: { ...result.json, tagwright: manifest.version },
    };
  }
  const form = FORMS.find(call.has);
  if (!form) return { lines: [manifest.version], json: { version: manifest.version } };
  throw badInput({
    code: "conflicting-flags",
    problem: `--${form} applies to a project's version, not to tagwright's own`,
    next: `Run "tagwright version --project --${form}"`,
  });
}

export const command: Command = {
  usage: "[VERSION]",
  count: [0, 1],
  about: 'This is Commitizen\'s spelling of "show-version" and "--version". VERSION stands in for the ' +
    "project's.",
  flags: {
    "Whose version": {
      "project": { also: ["-p"], help: "The project's" },
      "commitizen": { also: ["-c"], help: "tagwright's own; the default" },
      // Under its own name it would also turn on the global flag's log.
      "both": { also: ["-v", "--verbose"], help: "Both, with labels; also spelled --verbose" },
      "report": { also: ["-r"], help: "tagwright's, Deno's and the system's, for a bug report" },
    },
    "What to print": {
      "major": { help: "The first number" },
      "minor": { help: "The second number" },
      "patch": { help: "The third number" },
      "tag": { help: "The version's tag" },
      "next": {
        value: "LEVEL",
        takes: "optional",
        choices: ["major", "minor", "patch", "none", "use_git_commits"],
        help: "The version after it, by default as the commits decide",
      },
    },
  },
  examples: [
    ["version --project", "Print the project's version"],
    ["version --next --tag", "Print the tag that the commits call for"],
    ["version 1.2.3 --next minor", "Print 1.3.0"],
  ],
  run,
};
