import { type Numeral, numeral } from "../schemes/numerals.ts";
import { orAnotherScheme, quoteVersion, suggestNext } from "../schemes/parse.ts";
import type { RuleContext, Verdict } from "./rule.ts";

export function runBump(context: RuleContext, version: string): string {
  return `Run "${context.bumpCommand(version)}"`;
}

/** The first `count` numbers of any text that starts like a version, padded with zeros. */
export function leadingNumbers(text: string, count: number): Numeral[] | undefined {
  const digits = /^\s*v?(?:\d+!)?(\d+)(?:\.(\d+))?(?:\.(\d+))?/i.exec(text);
  return digits?.slice(1, count + 1).map((part) => numeral(part ?? "0"));
}

/** Whether the scheme reads `text`, and as higher than the previous version when one is known. */
export function isReleasable({ scheme, previous }: RuleContext, text: string): boolean {
  const version = scheme.parse(text);
  const floor = previous && scheme.parse(previous.text);
  return version !== undefined && (!floor || scheme.compare(version, floor) > 0);
}

/** A version to write in place of one that the scheme cannot read, as close to it as can be. */
export function readableVersion(context: RuleContext): string {
  const { scheme, declared, previous } = context;
  const bare = declared.text.trim().replace(/^v/i, "");
  const numbers = leadingNumbers(bare, 3)?.join(".");
  const label = /^[\d.]+[-_]?([a-z][\w.-]{0,40})$/i.exec(bare)?.[1];
  const floor = previous && scheme.parse(previous.text);
  const candidates = [bare, numbers && label && `${numbers}-${label}`, numbers];
  return candidates.find((text) => text && isReleasable(context, text)) ??
    (floor ? suggestNext(scheme, floor, scheme.levels.at(-1)) ?? floor.text : scheme.first);
}

/** The verdict on a declared version that the scheme cannot read. */
export function unreadable(context: RuleContext, instead: string = readableVersion(context)): Verdict {
  const { scheme, declared } = context;
  return {
    passed: false,
    message: `${quoteVersion(declared.text)} is not a ${scheme.name} version`,
    place: declared.place,
    fix: runBump(context, instead) + orAnotherScheme(declared.text),
  };
}
