import { plusOne } from "../schemes/numerals.ts";
import { orAnotherScheme, quoteVersion } from "../schemes/parse.ts";
import { isReleasable, leadingNumbers, runBump } from "./fixes.ts";
import type { Rule, RuleContext } from "./rule.ts";

/** `count` numbers, then for a pre-release its `word` and a number. */
interface Shape {
  count: 2 | 3;
  word?: "dev" | "a" | "b" | "rc";
}

const SPELLINGS = { dev: "dev", a: "alpha|a", b: "beta|b", rc: "rc" };

/** The ways to write `numbers` in the shape, the usual one first. */
function spell({ word }: Shape, numbers: string, serial: string): string[] {
  if (!word) return [numbers];
  return [word === "dev" ? "." : "", "-"].map((separator) => numbers + separator + word + serial);
}

/** The nearest version of the shape that is no step back from the declared or the previous one. */
function nearestOfShape(shape: Shape, context: RuleContext): string | undefined {
  const { scheme, declared, previous } = context;
  const current = scheme.parse(declared.text);
  const serial = shape.word &&
    new RegExp(`[\\d._-](?:${SPELLINGS[shape.word]})[._-]?(\\d+)`, "i").exec(declared.text)?.[1];
  const firstSerial = shape.word === "dev" ? "0" : "1";
  const candidates = [declared.text, previous?.text ?? scheme.first].flatMap((text) => {
    const numbers = leadingNumbers(text, shape.count);
    if (!numbers) return [];
    const raised = numbers.with(-1, plusOne(numbers.at(-1)!));
    return [
      ...spell(shape, numbers.join("."), serial ?? firstSerial),
      ...spell(shape, raised.join("."), firstSerial),
    ];
  });
  return candidates.find((text) =>
    isReleasable(context, text) && (!current || scheme.compare(scheme.parse(text)!, current) >= 0)
  );
}

function fixFor(shape: Shape, context: RuleContext, example: string): string {
  const version = nearestOfShape(shape, context);
  if (version) return runBump(context, version);
  const advice = `Write a version such as ${example}`;
  if (context.scheme.parse(example) || shape.count === 3) return advice;
  return `The ${context.scheme.name} scheme has no version such as ${example}: remove this rule` +
    orAnotherScheme(example);
}

export function shapeRule(count: Shape["count"], word?: Shape["word"]): Rule {
  const shape = { count, word };
  const form = (count === 3 ? "MAJOR.MINOR.PATCH" : "MAJOR.MINOR") + (word ? `[.-]${word}N` : "");
  const example = spell(shape, count === 3 ? "1.2.3" : "1.2", "1")[0]!;
  const pattern = new RegExp(`^\\d+(?:\\.\\d+){${count - 1}}${word ? `[.-]?${word}\\d+` : ""}$`);
  return {
    summary: `The version has the form ${form}, such as ${example}`,
    check(context) {
      const { text, place } = context.declared;
      if (pattern.test(text)) return { passed: true, message: `${text} has the form ${form}` };
      return {
        passed: false,
        message: `${quoteVersion(text)} does not have the form ${form}, such as ${example}`,
        place,
        fix: fixFor(shape, context, example),
      };
    },
  };
}
