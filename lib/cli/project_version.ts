/** The project's side of `version`, apart so that printing tagwright's own loads none of it. */
import type { Context } from "../jobs/context.ts";
import { parseDeclared, readDeclared } from "../jobs/declared.ts";
import { historyTags } from "../jobs/history.ts";
import { chooseVersion } from "../jobs/next.ts";
import { nameVersion } from "../jobs/tagging.ts";
import { parseVersion } from "../schemes/parse.ts";
import type { Version } from "../schemes/scheme.ts";
import { hasCode } from "../support/errors.ts";
import type { Call } from "./command.ts";
import { onValues } from "./options/values.ts";

const PARTS = ["major", "minor", "patch"];

async function after(context: Context, from: Version, level = "use_git_commits"): Promise<Version> {
  const { scheme } = context.project;
  if (level !== "use_git_commits") {
    return parseVersion(scheme, scheme.next(from, { level: level === "none" ? undefined : level }));
  }
  try {
    return (await chooseVersion(context, { from: { text: from.text }, step: {} })).version;
  } catch (error) {
    // Unlike `bump`, Commitizen's `version` answers such commits with the same version.
    if (hasCode(error, "no-increment")) return from;
    throw error;
  }
}

export const projectVersion = onValues(async (context, call: Call) => {
  const { scheme, tagging } = context.project;
  const [given] = call.args;
  const start = parseDeclared(context, given === undefined ? await readDeclared(context) : { text: given });
  const version = call.has("next") ? await after(context, start, call.text("next")) : start;
  const json = {
    version: given === undefined ? version.text : scheme.respell?.(version) ?? scheme.print(version),
  };
  const part = PARTS.findIndex(call.has);
  if (part >= 0) {
    const number = version.release[part] ?? 0;
    return { lines: [String(number)], json: { ...json, [PARTS[part]!]: number } };
  }
  if (!call.has("tag")) return { lines: [json.version], json };
  const tags = tagging.followsHighest && context.isInRepository() ? await historyTags(context) : [];
  const { name } = nameVersion(context, parseVersion(scheme, json.version), tags);
  return { lines: [name], json: { ...json, tag: name } };
});
