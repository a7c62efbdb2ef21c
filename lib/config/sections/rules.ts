import * as v from "valibot";
import type { RuleSpec } from "../../rules/rule.ts";
import { filledText } from "../../support/shapes.ts";
import { described, setting } from "../values.ts";

const flat = v.array(v.pipe(
  v.union([
    filledText,
    v.strictObject({
      type: described(filledText, "One of list-rules"),
      config: setting(v.record(v.string(), v.unknown()), "The rule's own settings"),
    }),
  ]),
  v.transform((given): RuleSpec => typeof given === "string" ? { type: given } : given),
));

/** The spelling of Vertagus up to 0.4. */
const nested = v.strictObject({
  current: setting(flat, "Rules on the version alone"),
  increment: setting(flat, "Rules that compare it with the previous version"),
  manifest_comparisons: setting(v.array(filledText), "The names of manifests that must agree"),
});

export const ruleList = v.pipe(
  v.union([flat, nested]),
  v.transform((given): RuleSpec[] => {
    if (Array.isArray(given)) return given;
    const { current = [], increment = [], manifest_comparisons: manifests = [] } = given;
    const comparison = manifests.length ? [{ type: "manifests_comparison", config: { manifests } }] : [];
    return [...current, ...increment, ...comparison];
  }),
);

export function printRule(rule: RuleSpec): string | RuleSpec {
  return Object.keys(rule.config ?? {}).length ? rule : rule.type;
}
