import { parseTagged } from "../schemes/lines.ts";
import { quoteVersion } from "../schemes/parse.ts";
import type { Scheme, Version } from "../schemes/scheme.ts";
import { badInput, type Place } from "../support/errors.ts";
import { readableVersion, runBump, unreadable } from "./fixes.ts";
import type { Rule } from "./rule.ts";

/** The minimum of the rule or of `limit`. `source` is the setting that gave it. */
export function parseMinimum(scheme: Scheme, text: string, from: { source: string; place?: Place }): Version {
  const minimum = parseTagged(scheme, text.trim());
  if (minimum) return minimum;
  throw badInput({
    code: "bad-minimum",
    problem: `The minimum ${quoteVersion(text)} (${from.source}) is not a ${scheme.name} version`,
    place: from.place,
    next: `Write a version such as ${scheme.example}, or choose another scheme`,
  });
}

export const minVersion: Rule = {
  summary: "The version is config.min or higher",
  check(context, { min }) {
    const { scheme, declared } = context;
    if (typeof min !== "string" && typeof min !== "number") {
      throw badInput({
        code: "bad-rule-config",
        problem: min === undefined || min === null
          ? "The rule min_version has no config.min"
          : `The rule min_version needs a version as config.min, not ${JSON.stringify(min)}`,
        next: `Write it as { type: min_version, config: { min: "${scheme.example}" } }`,
      });
    }
    const minimum = parseMinimum(scheme, String(min), { source: "min_version's config.min" });
    const version = scheme.parse(declared.text);
    const floor = scheme.print(minimum);
    const nearest = readableVersion(context);
    const read = scheme.parse(nearest);
    const enough = read && scheme.compare(read, minimum) >= 0 ? nearest : floor;
    if (!version) return unreadable(context, enough);
    if (scheme.compare(version, minimum) >= 0) {
      return { passed: true, message: `${declared.text} is at least the minimum, ${floor}` };
    }
    return {
      passed: false,
      message: `${declared.text} is below the minimum, ${floor}`,
      place: declared.place,
      fix: runBump(context, enough),
    };
  },
};
