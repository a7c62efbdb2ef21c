import { report } from "../../support/report.ts";
import type { Command } from "../command.ts";
import { ABOUT_SCHEME, everyVersion, FILTER_FLAGS, filterOf } from "../options/filter.ts";

export const command: Command = {
  about: "Reads one version a line, and skips every line that is not wholly a version. " +
    `Equal versions keep their order. ${ABOUT_SCHEME}`,
  flags: { "Flags": { "reverse": { also: ["-r"], help: "Put the highest first" }, ...FILTER_FLAGS } },
  examples: [
    ["sort --input tags.txt", "Print a file's versions, the lowest first"],
    ["sort --reverse --scheme pep440 --input tags.txt", "Print Python versions, the highest first"],
  ],
  async run(call) {
    const filter = await filterOf(call);
    const { scheme } = filter;
    const direction = call.has("reverse") ? -1 : 1;
    const versions = [...everyVersion(filter)]
      .sort((a, b) => direction * scheme.compare(a, b))
      .map((version) => scheme.print(version));
    if (versions.length === 0) report.note(`No line of the input is a ${scheme.name} version`);
    return { lines: versions, json: { versions, scheme: scheme.name } };
  },
};
