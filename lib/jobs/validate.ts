import type { Declared, RuleSpec } from "../rules/rule.ts";
import { type RuleResult, runRules } from "../rules/run.ts";
import { rules } from "../rules/table.ts";
import { refusal, type UserError } from "../support/errors.ts";
import { bumpCommand, type Context } from "./context.ts";
import { readDeclared, readManifest } from "./declared.ts";
import { publishedTags } from "./history.ts";
import { type Previous, readPrevious } from "./previous.ts";

export interface Validation {
  declared: Declared;
  previous?: Previous;
  results: RuleResult[];
  /** The rules that did not apply, with the reason. */
  skipped: { rule: string; message: string }[];
}

export interface ValidateOptions {
  /** The version to check, when it is not the project's own. */
  declared?: Declared;
  /** The commit whose changelog and history count. Default: the work tree and HEAD. */
  commit?: string;
  /** What to compare with instead of the strategy's answer. */
  previous?(): Promise<Previous | undefined>;
  /** Why the rules that compare with the previous version do not apply. */
  noComparison?: string;
}

export function needs(spec: RuleSpec, part: "previous" | "manifests"): boolean {
  return rules.get(spec.type).needs?.includes(part) ?? false;
}

/** Runs the stage's rules, reading only what they ask for. */
export async function validate(context: Context, options: ValidateOptions = {}): Promise<Validation> {
  const { project } = context;
  const { scm } = project.config;
  const tagsAreTheVersion = project.manifests.length === 0 && !options.declared;
  const reason = options.noComparison ?? (tagsAreTheVersion ? "The tags are the version" : undefined);
  const skipped = reason ? project.rules.filter((spec) => needs(spec, "previous")) : [];
  const specs = project.rules.filter((spec) => !skipped.includes(spec));

  // The remote is asked first, so that it works while the manifests are parsed.
  const asking = specs.some((spec) => needs(spec, "previous"))
    ? options.previous?.() ?? readPrevious(context, publishedTags)
    : undefined;
  asking?.catch(() => {});
  const declared = options.declared ?? await readDeclared(context, publishedTags);
  const manifests = specs.some((spec) => needs(spec, "manifests"))
    ? await Promise.all(project.manifests.map((spec) => readManifest(context, spec)))
    : [];
  const previous = await asking;

  const results = await runRules(specs, {
    scheme: project.scheme,
    declared,
    manifests,
    previous,
    bumpCommand: (argument) => bumpCommand(context, argument),
    mayBeBackport: scm.tag_scope === "all" && previous?.tag !== undefined,
    changelog: async () => (await import("./rule_inputs.ts")).readChangelogFile(context, options.commit),
    newCommits: async () => (await import("./rule_inputs.ts")).readNewCommits(context, options.commit),
  });
  const names = new Set(skipped.map((spec) => spec.type));
  return { declared, previous, results, skipped: [...names].map((rule) => ({ rule, message: reason! })) };
}

/** The error for a validation that failed. */
export function failureOf({ declared, results }: Validation): UserError | undefined {
  const failed = results.filter((result) => !result.passed).map((result) => result.rule);
  if (failed.length === 0) return undefined;
  return refusal({
    code: "rules-failed",
    problem: `The version ${JSON.stringify(declared.text)} fails ${failed.length} of ${results.length} ${
      results.length === 1 ? "rule" : "rules"
    }: ${failed.join(", ")}`,
  });
}
