/** A plugin's rules, aliases, schemes and manifest types, as the tables hold them. */
import * as v from "valibot";
import type * as Public from "../../plugin.ts";
import type { ManifestType } from "../manifests/manifest.ts";
import { lacksVersion } from "../manifests/slot_errors.ts";
import type { Rule } from "../rules/rule.ts";
import { quoteVersion } from "../schemes/parse.ts";
import type { Scheme, Version } from "../schemes/scheme.ts";
import { badInput } from "../support/errors.ts";
import { filledText } from "../support/shapes.ts";
import { suggestion } from "../support/suggest.ts";
import type { Alias } from "../tags/aliases.ts";
import { type Guard, method, oneLine, orNothing } from "./guard.ts";

const count = v.pipe(v.number(), v.check((n) => Number.isSafeInteger(n) && n >= 0, "must be a whole number"));

export function adaptRule(guard: Guard): Rule {
  const { summary } = guard.read(v.strictObject({ summary: oneLine, check: method }));
  return {
    summary,
    needs: ["previous"],
    async check({ declared, previous }, config) {
      const input: Parameters<Public.Rule["check"]> = [
        { version: declared.text, previous: previous?.text, config: structuredClone(config) },
      ];
      const message = await guard.settle("check", input, orNothing(filledText));
      if (message === undefined) return { passed: true, message: summary };
      return { passed: false, message, place: declared.place, fix: `Meet the rule: ${summary}` };
    },
  };
}

const ALIAS_NAME = v.pipe(
  v.string(),
  v.regex(/^\w[\w+@-]*(?:[./]\w[\w+@-]*)*(?<!\.lock)$/, "must be a tag name"),
  v.check((name) => !/\d+\.\d+\.\d+/.test(name), "must not be spelled like a version tag"),
);

export function adaptAlias(guard: Guard): Alias {
  const own = guard.read(
    v.strictObject({ summary: oneLine, prefixed: v.optional(v.boolean()), name: method }),
  );
  return {
    summary: own.summary,
    prefixed: own.prefixed ?? false,
    text: ({ text, release, isPrerelease }) =>
      guard.call("name", [{ text, numbers: [...release], prerelease: isPrerelease }], ALIAS_NAME),
  };
}

const SCHEME = v.strictObject({
  summary: oneLine,
  first: oneLine,
  levels: v.pipe(v.array(oneLine), v.nonEmpty("must not be empty")),
  parse: method,
  compare: method,
  next: method,
});
const PARSED = orNothing(v.strictObject({
  numbers: v.pipe(v.array(count), v.nonEmpty("must not be empty")),
  prerelease: v.optional(v.boolean()),
}));
const ORDER = v.number();

export function adaptScheme(guard: Guard, name: string): Scheme {
  const { summary, first, levels } = guard.read(SCHEME);
  function parse(text: string): Version | undefined {
    const parsed = guard.call("parse", [text], PARSED);
    return parsed && { text, release: parsed.numbers, isPrerelease: parsed.prerelease ?? false };
  }
  function readable(text: string, key: string): string {
    if (parse(text)) return text;
    throw guard.fault(`cannot parse ${quoteVersion(text)}, which its "${key}" gives`);
  }
  return {
    name,
    summary,
    levels,
    first: readable(first, "first"),
    example: first,
    parse,
    compare: (a, b) => guard.call("compare", [a.text, b.text], ORDER),
    print: ({ text }) => text,
    next({ text, isPrerelease }, { level }) {
      if (level === undefined && !isPrerelease) return text;
      if (level === undefined || levels.includes(level)) {
        return readable(guard.call("next", [text, level], oneLine), "next");
      }
      throw badInput({
        code: "unknown-level",
        problem: `The ${name} scheme has no level "${level}"`,
        next: suggestion(level, levels),
      });
    },
  };
}

const SPANS = v.array(v.strictObject({ start: count, end: count }));

export function adaptManifest(guard: Guard, name: string): ManifestType {
  const { summary } = guard.read(v.strictObject({ summary: oneLine, find: method }));
  return {
    summary,
    // deno-lint-ignore require-await -- a fault must be a rejection, as that of any other type is
    async find(file) {
      const spans = guard.call("find", [file.text], SPANS);
      if (spans.length === 0) {
        throw lacksVersion(
          file,
          `has no version that the type ${name} finds`,
          "Add one, or choose another type",
        );
      }
      const isApart = spans.toSorted((a, b) => a.start - b.start)
        .every(({ start, end }, at, all) => start < end && end <= (all[at + 1]?.start ?? file.text.length));
      if (!isApart) throw guard.fault("found places that are empty, overlap or lie outside the text");
      return spans.map(({ start, end }) => ({ start, end, value: file.text.slice(start, end) }));
    },
  };
}
