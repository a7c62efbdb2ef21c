import { compareLabels, compareReleases, LEVELS, type Numeral, numeral } from "./numerals.ts";
import { pep440 } from "./pep440.ts";
import type { Scheme, Version } from "./scheme.ts";
import { advance, hasSuffix, SPELLINGS } from "./steps.ts";

export interface SemVer extends Version {
  /** `release`, without rounding. */
  numbers: readonly Numeral[];
  prerelease: readonly string[];
}

// Labels are matched as flat runs and checked afterwards: a repeated group costs stack for each part.
const SHAPE = /^(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-([\dA-Za-z.-]+))?(?:\+([\dA-Za-z.-]+))?$/;
const EMPTY_PART = /^\.|\.\.|\.$/;
const LEADING_ZERO = /(?:^|\.)0\d+(?:\.|$)/;

export const semver: Scheme<SemVer> = {
  name: "semver",
  summary: "Semantic Versioning 2.0.0, such as 1.2.3 or 1.2.3-rc.1",
  example: "1.2.3",
  first: "0.1.0",
  levels: LEVELS,
  takesSuffixes: true,

  parse(text) {
    const match = SHAPE.exec(text);
    if (!match) return undefined;
    const label = match[4], build = match[5];
    if (label && (EMPTY_PART.test(label) || LEADING_ZERO.test(label))) return undefined;
    if (build && EMPTY_PART.test(build)) return undefined;
    const numbers = [numeral(match[1]!), numeral(match[2]!), numeral(match[3]!)];
    const prerelease = label ? label.split(".") : [];
    return { text, release: numbers.map(Number), isPrerelease: label !== undefined, numbers, prerelease };
  },

  compare: (a, b) =>
    compareReleases(a.numbers, b.numbers) ||
    Number(b.isPrerelease) - Number(a.isPrerelease) ||
    compareLabels(a.prerelease, b.prerelease, "numbers"),

  print: (version) => version.text,

  next({ text, numbers, isPrerelease: ahead }, step) {
    if (!ahead && step.level === undefined && !hasSuffix(step)) return text;
    // PEP 440 knows every usual spelling of a phase, and a label such as SNAPSHOT has none.
    const pre = pep440.parse(text.split("+")[0]!)?.pre;
    return advance({ text, epoch: 0, numbers, pre, ahead }, step, SPELLINGS.semver);
  },
};
