import { badInput } from "../../support/errors.ts";
import type { Command } from "../command.ts";
import { ABOUT_SCHEME, FILTER_FLAGS, filterOf, oneVersion } from "../options/filter.ts";

export const command: Command = {
  usage: "INCREMENT",
  count: [0, 1],
  about: "Reads one version. INCREMENT is major, minor or patch, as far as the scheme has that part. " +
    "minor-alpha-beta and patch-hyphen-al-be add alpha, beta, major-zero and minor-zero, and the latter " +
    `patch-zero. calver needs none. ${ABOUT_SCHEME}`,
  flags: { "Flags": FILTER_FLAGS },
  examples: [
    ["next minor --input VERSION", "Print the minor version after the one in a file"],
    ["next beta --scheme minor-alpha-beta --input VERSION", "Go from 5.7.alpha8 to 5.7.beta1"],
  ],
  async run(call) {
    const filter = await filterOf(call);
    const { scheme } = filter;
    const level = call.args[0]?.toLowerCase();
    if (level === undefined && !scheme.isDated) {
      throw badInput({
        code: "missing-argument",
        problem: "next needs an increment",
        next: `Give one of: ${scheme.levels.join(", ")}`,
      });
    }
    const current = oneVersion(filter);
    const version = scheme.next(current, { level });
    return {
      lines: [version],
      json: { version, previous_version: scheme.print(current), level: level ?? null, scheme: scheme.name },
    };
  },
};
