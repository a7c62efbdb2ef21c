import type { Context } from "../../jobs/context.ts";
import { parseDeclared, readDeclared } from "../../jobs/declared.ts";
import { historyTags } from "../../jobs/history.ts";
import { type Previous, readPrevious } from "../../jobs/previous.ts";
import { nameVersion } from "../../jobs/tagging.ts";
import { badInput } from "../../support/errors.ts";
import type { Call, Command } from "../command.ts";
import { CONFIG_FLAGS, STAGE } from "../options/project.ts";
import { onValues } from "../options/values.ts";

async function chosenVersion(context: Context, call: Call): Promise<Pick<Previous, "text" | "tag">> {
  call.atMostOne("previous", "next");
  if (call.has("next")) {
    if (context.workspace) return await (await import("../../jobs/workspace/next.ts")).nextOfPackage(context);
    const { chooseVersion } = await import("../../jobs/next.ts");
    return (await chooseVersion(context, { step: {} })).version;
  }
  if (!call.has("previous")) return await readDeclared(context);
  const previous = await readPrevious(context, historyTags);
  if (previous) return previous;
  throw badInput({
    code: "no-previous-version",
    problem: "There is no previous version: no tag is a version of this project",
    next: 'Check the tag format with "tagwright show-config", or release a first version',
  });
}

export const command: Command = {
  flags: {
    "Flags": {
      "previous": { help: "The last released version" },
      "next": { help: "The version that bump would write; exits 3 or 21 with nothing to release" },
      "tag": { help: "Print the version's tag" },
      ...STAGE,
    },
    "Config flags": CONFIG_FLAGS,
  },
  examples: [
    ["show-version", "Print the declared version"],
    ["show-version --previous --tag", "Print the last release's tag"],
    ["show-version --next --no-raise 3,21", "Print the version that the commits call for, if any"],
  ],
  run: onValues(async (context, call) => {
    const chosen = await chosenVersion(context, call);
    if (!call.has("tag")) return { lines: [chosen.text], json: { version: chosen.text } };
    // With one format, the name follows from the config, and neither git nor the remote is needed.
    const dependsOnTags = !chosen.tag && context.project.tagging.formats.length > 1;
    const tags = dependsOnTags && context.isInRepository() ? await historyTags(context) : [];
    const { name } = chosen.tag ?? nameVersion(context, parseDeclared(context, chosen), tags);
    return { lines: [name], json: { version: chosen.text, tag: name } };
  }),
};
