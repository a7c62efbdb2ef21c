import type { RuleContext, RuleSpec, Verdict } from "./rule.ts";
import { rules } from "./table.ts";

export type RuleResult = Verdict & { rule: string };

/** Equal for two specs that differ only in the order of their keys. */
function identity({ type, config = {} }: RuleSpec): string {
  return JSON.stringify([type, config], (_, value: unknown) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => a < b ? -1 : 1));
  });
}

/** Every rule's verdict, in order. A rule that a stage repeats from the project runs once. */
export async function runRules(specs: readonly RuleSpec[], context: RuleContext): Promise<RuleResult[]> {
  const results: RuleResult[] = [];
  for (const { type, config } of new Map(specs.map((spec) => [identity(spec), spec])).values()) {
    results.push({ rule: type, ...await rules.get(type).check(context, config ?? {}) });
  }
  return results;
}
