import { highest } from "../../schemes/parse.ts";
import { report } from "../../support/report.ts";
import type { Command } from "../command.ts";
import { ABOUT_SCHEME, everyVersion, FILTER_FLAGS, filterOf } from "../options/filter.ts";

export const command: Command = {
  about: "Reads one version a line, and skips every line that is not wholly a version. " +
    `With none it prints nothing, and succeeds. ${ABOUT_SCHEME}`,
  flags: { "Flags": FILTER_FLAGS },
  examples: [
    ["max --input tags.txt", "Print the highest version in a file"],
    ["max --scheme minor --input tags.txt", "Count only versions such as 4.2"],
  ],
  async run(call) {
    const filter = await filterOf(call);
    const { scheme } = filter;
    const best = highest(scheme, everyVersion(filter));
    if (!best) report.note(`No line of the input is a ${scheme.name} version`);
    const version = best ? scheme.print(best) : null;
    return { lines: version === null ? [] : [version], json: { version, scheme: scheme.name } };
  },
};
