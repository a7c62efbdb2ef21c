import { versionsIn } from "../../schemes/lines.ts";
import { highest } from "../../schemes/parse.ts";
import { report } from "../../support/report.ts";
import type { Command } from "../command.ts";
import { ABOUT_SCHEME, FILTER_FLAGS, filterOf } from "../options/filter.ts";

export const command: Command = {
  about: "Reads one version a line, and skips every line that is not wholly a version. " +
    `With none it prints nothing, and succeeds. ${ABOUT_SCHEME}`,
  flags: { "Flags": FILTER_FLAGS },
  examples: [
    ["max --input tags.txt", "Print the highest version in a file"],
    ["max --scheme minor < tags.txt", "Count only versions such as 4.2"],
  ],
  async run(call) {
    const { scheme, input } = await filterOf(call);
    const best = highest(scheme, versionsIn(scheme, input.text));
    if (!best) report.note(`No line of the input is a ${scheme.name} version`);
    const version = best ? scheme.print(best) : null;
    return { lines: version === null ? [] : [version], json: { version, scheme: scheme.name } };
  },
};
