import { parseMinimum } from "../../rules/min_version.ts";
import type { Version } from "../../schemes/scheme.ts";
import { badInput, refusal } from "../../support/errors.ts";
import type { Call, Command } from "../command.ts";
import { ABOUT_SCHEME, type Filter, FILTER_FLAGS, filterOf, oneVersion } from "../options/filter.ts";

function minimumOf(call: Call, { scheme, config }: Filter): Version {
  const flag = call.text("min");
  if (flag !== undefined) return parseMinimum(scheme, flag, { source: "--min" });
  const variable = Deno.env.get("VERNUM_LIMIT_MIN");
  if (variable) return parseMinimum(scheme, variable, { source: "VERNUM_LIMIT_MIN" });
  const { min, placeOf } = config;
  if (min) return parseMinimum(scheme, min, { source: "from the config", place: placeOf?.(min) });
  throw badInput({
    code: "missing-minimum",
    problem: "No minimum is set",
    next: "Pass --min VERSION, or set VERNUM_LIMIT_MIN, or vernum.limit.min in .vernum.yml",
  });
}

export const command: Command = {
  about: "Reads one version, prints nothing, and exits with 1 when it is below the minimum: --min, else " +
    `$VERNUM_LIMIT_MIN, else the config's. ${ABOUT_SCHEME}`,
  flags: {
    "Flags": { "min": { value: "VERSION", help: "The lowest version that passes" }, ...FILTER_FLAGS },
  },
  examples: [["limit --min 2.0.0 --input VERSION", "Fail when the file's version is below 2.0.0"]],
  async run(call) {
    const filter = await filterOf(call);
    const { scheme } = filter;
    const minimum = minimumOf(call, filter);
    const given = oneVersion(filter);
    const [version, min] = [scheme.print(given), scheme.print(minimum)];
    const passed = scheme.compare(given, minimum) >= 0;
    const failure = passed ? undefined : refusal({
      code: "below-minimum",
      problem: `${version} is below the minimum, ${min}`,
      next: `Use ${min} or a higher version, or lower the minimum`,
    });
    return { lines: [], json: { version, min, passed, scheme: scheme.name }, failure };
  },
};
