import { quoteVersion, suggestNext } from "../schemes/parse.ts";
import { badInput } from "../support/errors.ts";
import { isReleasable, readableVersion, runBump, unreadable } from "./fixes.ts";
import type { Rule, RuleContext } from "./rule.ts";

export const notEmpty: Rule = {
  summary: "The version is not empty",
  check(context) {
    const { text, place } = context.declared;
    if (text !== "") return { passed: true, message: `${quoteVersion(text)} is not empty` };
    return {
      passed: false,
      message: "The version is empty",
      place,
      fix: runBump(context, readableVersion(context)),
    };
  },
};

export const validVersion: Rule = {
  summary: "The project's scheme can read the version",
  check(context) {
    const { scheme, declared } = context;
    if (!scheme.parse(declared.text)) return unreadable(context);
    return { passed: true, message: `${declared.text.trim()} is a ${scheme.name} version` };
  },
};

/** The versions one step from the declared one, the smallest step first. */
function successors({ scheme, declared }: RuleContext): string[] {
  const version = scheme.parse(declared.text);
  if (!version) return [];
  return [undefined, ...scheme.levels.toReversed()].flatMap((level) =>
    suggestNext(scheme, version, level) ?? []
  );
}

export const customRegex: Rule = {
  summary: "The start of the version matches config.pattern, a Python regular expression",
  async check(context, { pattern }) {
    if (typeof pattern !== "string" || pattern === "") {
      throw badInput({
        code: "bad-rule-config",
        problem: pattern === undefined
          ? "The rule custom_regex has no config.pattern"
          : `The rule custom_regex needs a regular expression as config.pattern, not ${
            JSON.stringify(pattern)
          }`,
        next: "Write it as { type: custom_regex, config: { pattern: '1\\.\\d+' } }",
      });
    }
    const { compilePattern } = await import("../support/pattern.ts");
    const compiled = compilePattern(pattern, { key: "custom_regex's config.pattern", anchor: "start" });
    const { text, place } = context.declared;
    if (compiled.test(text)) return { passed: true, message: `${quoteVersion(text)} matches ${pattern}` };
    const version = successors(context).find((next) => compiled.test(next) && isReleasable(context, next));
    return {
      passed: false,
      message: `${quoteVersion(text)} does not match ${pattern}`,
      place,
      fix: runBump(context, version ?? "VERSION") + (version ? "" : " with a version that matches"),
    };
  },
};
