import { quoteVersion } from "../schemes/parse.ts";
import { badInput, type UserError } from "../support/errors.ts";
import { suggestion } from "../support/suggest.ts";
import { readableVersion, runBump } from "./fixes.ts";
import type { Declared, Rule } from "./rule.ts";

function badConfig(problem: string, next: string): UserError {
  return badInput({ code: "bad-rule-config", problem: `The rule manifests_comparison ${problem}`, next });
}

/** The manifests that `names` asks for, in the project's order, so that the authority stays first. */
function choose(manifests: Declared[], names: unknown): Declared[] {
  if (names === undefined || names === null) return manifests;
  const advice = "List two or more names, or leave config.manifests out to compare all";
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string")) {
    throw badConfig(`needs a list of names as config.manifests, not ${JSON.stringify(names)}`, advice);
  }
  const known = manifests.flatMap(({ name }) => name ?? []);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const otherwise = known.length ? undefined : "Add it to project.manifests";
    throw badConfig(`names the unknown manifest "${unknown}"`, suggestion(unknown, known, otherwise));
  }
  if (names.length === 1) throw badConfig(`names only one manifest, "${names[0]}"`, advice);
  return manifests.filter(({ name }) => name !== undefined && names.includes(name));
}

function nameOf({ name, place }: Declared): string {
  return name ?? place?.path ?? "the tag";
}

function holding(manifest: Declared): string {
  const line = manifest.place?.line ? ` on line ${manifest.place.line}` : "";
  return `${nameOf(manifest)} has ${quoteVersion(manifest.text)}${line}`;
}

/** A manifest that disagrees with itself is compared once for each of its two versions. */
function withStray(manifest: Declared): Declared[] {
  const { name, place, stray } = manifest;
  if (!stray || !place) return [manifest];
  return [manifest, { name, text: stray.text, place: { ...place, line: stray.line } }];
}

export const manifestsComparison: Rule = {
  summary: "The manifests named in config.manifests, or else all, hold the same version",
  needs: ["manifests"],
  check(context, config) {
    const chosen = choose(context.manifests, config.manifests);
    const [first, ...others] = chosen.flatMap(withStray);
    if (!first || !others.length) {
      return { passed: true, message: `There is ${first ? "only one" : "no"} manifest to compare` };
    }
    const differing = others.filter(({ text }) => text !== first.text);
    if (!differing[0]) {
      return { passed: true, message: `${chosen.length} manifests hold ${quoteVersion(first.text)}` };
    }
    // A bump writes to every manifest, so it takes the project's version even if that one was not compared.
    const { scheme, declared } = context;
    return {
      passed: false,
      message: `${holding(first)}, but ${differing.map(holding).join(" and ")}`,
      place: differing[0].place,
      fix: runBump(context, scheme.parse(declared.text) ? declared.text.trim() : readableVersion(context)),
    };
  },
};
