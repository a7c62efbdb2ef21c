import { numeral, plusOne } from "../schemes/numerals.ts";
import { orAnotherScheme, quoteVersion, suggestNext } from "../schemes/parse.ts";
import type { Version } from "../schemes/scheme.ts";
import { isReleasable, runBump, unreadable } from "./fixes.ts";
import type { Rule, RuleContext } from "./rule.ts";

/** A pre-release's label as written, without build metadata: `-rc.1` for `1.2.3-rc.1+b5`. */
function labelOf(version: Version): string {
  if (!version.isPrerelease) return "";
  return version.text.trim().replace(/^v?(?:\d+!)?\d(?:[\d.]*\d)?/i, "").split("+")[0]!;
}

/** A version just above `previous` in the form of `declared`, so that the stage's other rules still pass. */
function justAbove(context: RuleContext, declared: Version, previous: Version): string | undefined {
  const { scheme } = context;
  const smallest = suggestNext(scheme, previous, scheme.levels.at(-1));
  if (!smallest) return undefined;
  const numbers = declared.release.length === 2 && !scheme.isDated && scheme.levels.includes("minor")
    ? scheme.next(previous, { level: "minor" }).replace(/\.0$/, "")
    : smallest;
  const label = labelOf(declared);
  const stem = label.replace(/(?<!\d)\d+$/, "");
  const serial = labelOf(previous).startsWith(stem) ? /(?<!\d)\d+$/.exec(labelOf(previous))?.[0] : undefined;
  const candidates = [
    numbers + label,
    label && serial && numbers + stem + plusOne(numeral(serial)),
    numbers.replace(/(?<!\d)\d+$/, (last) => String(plusOne(numeral(last)))) + label,
  ];
  return candidates.find((text) => text && isReleasable(context, text)) ?? smallest;
}

export const anyIncrement: Rule = {
  summary: "The version is higher than the previous one",
  needs: ["previous"],
  check(context) {
    const { scheme, declared, previous } = context;
    if (!previous) return { passed: true, message: "There is no previous version" };
    const version = scheme.parse(declared.text);
    if (!version) return unreadable(context);
    const floor = scheme.parse(previous.text);
    if (!floor) {
      const shown = `${quoteVersion(previous.text)} (${previous.source})`;
      return {
        passed: false,
        message: `The previous version, ${shown}, is not a ${scheme.name} version`,
        fix: `Correct the version in ${previous.source}${orAnotherScheme(previous.text)}`,
      };
    }

    const order = scheme.compare(version, floor);
    const relation = order > 0 ? "higher than" : order < 0 ? "lower than" : "the same as";
    const message =
      `${declared.text} is ${relation} the previous version, ${previous.text} (${previous.source})`;
    if (order > 0) return { passed: true, message };
    const backport = order < 0 && context.mayBeBackport
      ? ', or for a fix to an older release set "tag_scope: merged" under scm'
      : "";
    const above = justAbove(context, version, floor);
    const fix = (above ? runBump(context, above) : "Wait for a later period than that version's") + backport;
    return { passed: false, message, place: declared.place, fix };
  },
};
