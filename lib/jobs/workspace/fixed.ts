import type { Declared } from "../../rules/rule.ts";
import type { RuleResult } from "../../rules/run.ts";
import type { Context } from "../context.ts";
import { readDeclared } from "../declared.ts";
import { nameOf } from "./members.ts";

/** A failure if the package's fixed group declares other versions. A package with no manifest declares none. */
export async function checkGroup(context: Context, declared: Declared): Promise<RuleResult[]> {
  const { all, fixed } = context.workspace!;
  const { scheme, manifests } = context.project;
  const group = fixed.find((names) => names.includes(nameOf(context)));
  const own = scheme.parse(declared.text);
  if (!group || !own || manifests.length === 0) return [];
  const others: string[] = [];
  for (
    const mate of all.filter((each) => group.includes(nameOf(each)) && each.project.manifests.length > 0)
  ) {
    const { text } = await readDeclared(mate);
    const version = scheme.parse(text);
    if (!version || scheme.compare(version, own) !== 0) others.push(`${nameOf(mate)} has ${text}`);
  }
  return others.length === 0 ? [] : [{
    rule: "fixed",
    passed: false,
    message: `${declared.text} differs from its fixed group: ${others.join(", ")}`,
    place: declared.place,
    fix: `Give ${group.join(", ")} one version, as "tagwright bump" and "tagwright release" do`,
  }];
}
