// SemVer's spellings, ordered by phase as PEP 440 is: dev, alpha, beta, rc, final.
import { compareLabels, compareNumerals, compareReleases } from "./numerals.ts";
import { isAhead, type Pep440, pep440 } from "./pep440.ts";
import type { Scheme } from "./scheme.ts";
import { semver } from "./semver.ts";
import { advance, hasSuffix, respellSuffix, type Spelling, SPELLINGS } from "./steps.ts";

export interface Phased extends Pep440 {
  /** A pre-release label that names no phase, such as `SNAPSHOT`. It comes before every phase. */
  label?: readonly string[];
}

/** As SemVer reads it: any label makes a pre-release, and build metadata has no order. */
function parseStrictly(text: string): Phased | undefined {
  const version = semver.parse(text);
  if (!version) return undefined;
  const known = pep440.parse(text.split("+")[0]!);
  if (known && (!version.isPrerelease || isAhead(known))) return { ...known, text };
  return { ...pep440.parse(version.numbers.join("."))!, text, isPrerelease: true, label: version.prerelease };
}

/** Any PEP 440 spelling, and any SemVer that PEP 440 cannot read. */
export function parseLoosely(text: string): Phased | undefined {
  return pep440.parse(text) ?? parseStrictly(text);
}

export function comparePhased(a: Phased, b: Phased): number {
  if (!a.label && !b.label) return pep440.compare(a, b);
  return compareNumerals(a.epoch, b.epoch) ||
    compareReleases(a.numbers, b.numbers) ||
    (a.label && b.label ? compareLabels(a.label, b.label, "numbers") : a.label ? -1 : 1);
}

export function awaitsRelease(version: Phased): boolean {
  return version.label !== undefined || isAhead(version);
}

function phased(
  { name, summary, parse }: Pick<Scheme<Phased>, "name" | "summary" | "parse">,
  spell: Spelling,
): Scheme<Phased> {
  return {
    ...semver,
    name,
    summary,
    parse,
    compare: comparePhased,
    print: ({ text }) => text.trim().replace(/^v/i, ""),
    respell(version) {
      // SemVer has no spelling of its own for these.
      if (version.label || version.epoch || version.post !== undefined) return version.text;
      const metadata = /\+.*/.exec(version.text)?.[0] ?? "";
      return version.numbers.join(".") + respellSuffix(version, spell) + metadata;
    },
    next(version, step) {
      const ahead = awaitsRelease(version);
      if (!ahead && step.level === undefined && !hasSuffix(step)) return pep440.next(version, step);
      return advance({ ...version, ahead }, step, spell);
    },
  };
}

export const semver1: Scheme<Phased> = phased({
  name: "semver1",
  summary: "Semantic Versioning with undotted pre-releases, such as 1.2.3 or 1.2.3-rc1",
  parse: parseStrictly,
}, SPELLINGS.semver1);

/** The schemes that `order: pep440` selects, by the name of the one that each varies. */
export const IN_PEP440_ORDER: ReadonlyMap<string, Scheme> = new Map<string, Scheme>([
  ["pep440", pep440],
  ["semver", phased({ ...semver, parse: parseLoosely }, SPELLINGS.semver)],
  ["semver1", phased({ ...semver1, parse: parseLoosely }, SPELLINGS.semver1)],
]);
