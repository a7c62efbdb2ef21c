import { compareLabels, compareReleases, LEVELS, type Numeral, numeral, raise } from "./numerals.ts";
import type { Scheme, Version } from "./scheme.ts";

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

  next(version, { level }) {
    if (level !== undefined) return raise(version.numbers, level, version.isPrerelease);
    return version.isPrerelease ? version.numbers.join(".") : version.text;
  },
};
