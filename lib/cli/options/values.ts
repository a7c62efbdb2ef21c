import type { Context } from "../../jobs/context.ts";
import { EXIT, hasCode, UserError } from "../../support/errors.ts";
import type { Call, Result } from "../command.ts";
import { onProjects } from "./project.ts";

function hasNoValue(error: unknown, { project }: Context): error is UserError {
  if (!(error instanceof UserError)) return false;
  return error.exit === EXIT.noCommits || error.exit === EXIT.noIncrement ||
    hasCode(error, "no-previous-version", ...project.manifests.length ? [] : ["no-version"]);
}

/**
 * The `run` of a command that prints one bare value. Several packages print `NAME VALUE` each. Those with no
 * such value are left out, and if that is all of them, the command fails as it would for one.
 */
export function onValues(
  work: (context: Context, call: Call) => Promise<Result>,
): (call: Call) => Promise<Result> {
  return onProjects(async (selected, call) => {
    if (selected.length === 1) return await work(selected[0]!, call);
    const found: (Result & { name: string })[] = [];
    const misses: UserError[] = [];
    for (const context of selected) {
      try {
        found.push({ name: context.project.package!.name, ...await work(context, call) });
      } catch (error) {
        if (!hasNoValue(error, context)) throw error;
        misses.push(error);
      }
    }
    if (found.length === 0) {
      if (misses[0]!.exit === EXIT.badInput) throw misses[0];
      throw await (await import("../../jobs/workspace/moves.ts")).nothingMoves(selected);
    }
    return {
      lines: found.map(({ name, lines }) => `${name} ${lines[0]}`),
      json: { packages: found.map(({ name, json }) => ({ package: name, ...json })) },
    };
  });
}
