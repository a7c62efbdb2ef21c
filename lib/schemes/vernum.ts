import { badInput, type UserError } from "../support/errors.ts";
import { suggestion } from "../support/suggest.ts";
import {
  compareNumerals,
  compareReleases,
  LEVELS,
  type Numeral,
  numeral,
  plusOne,
  raise,
} from "./numerals.ts";
import type { Scheme, Step, Version } from "./scheme.ts";

type Phase = "alpha" | "beta";

export interface VerNum extends Version {
  /** `release`, without rounding. The third is zero in `1.4.alpha2`. */
  numbers: readonly Numeral[];
  phase: Phase | undefined;
  /** The number after the phase; zero where there is none. */
  serial: Numeral;
}

interface Definition extends Pick<Scheme, "name" | "summary" | "example" | "first"> {
  /** Has the groups `numbers` and, for a pre-release, `phase` and perhaps `serial`. */
  shape: RegExp;
  print(version: VerNum): string;
  /** The last is the smallest that applies to every version: advice offers it as the next step. */
  increments: Record<string, (version: VerNum) => string>;
}

const RANKS = { alpha: 0, beta: 1, final: 2 };

function compare(a: VerNum, b: VerNum): number {
  return compareReleases(a.numbers, b.numbers) ||
    RANKS[a.phase ?? "final"] - RANKS[b.phase ?? "final"] ||
    compareNumerals(a.serial, b.serial);
}

function cannotApply(problem: string, next: string): UserError {
  return badInput({ code: "bad-level", problem, next });
}

/** These schemes spell a pre-release by an increment, or not at all, so a step is only its level. */
function refuseLabels(name: string, levels: string[], { level: _, ...others }: Step): void {
  if (Object.values(others).every((value) => value === undefined || value === false)) return;
  throw badInput({
    code: "unsupported-step",
    problem: `The ${name} scheme takes no pre-release, dev release or build options`,
    next: `Give only an increment (${levels.join(", ")}), or use the scheme semver or pep440`,
  });
}

function define({ shape, increments, ...about }: Definition): Scheme<VerNum> {
  const levels = Object.keys(increments);
  return {
    ...about,
    levels,
    compare,

    parse(text) {
      const parts = shape.exec(text)?.groups;
      if (!parts) return undefined;
      const numbers = parts.numbers!.split(".").map(numeral);
      if (parts.serial) numbers.push(0);
      const phase = parts.phase as Phase | undefined;
      const serial = numeral(parts.serial ?? "0");
      return {
        text,
        release: numbers.map(Number),
        isPrerelease: phase !== undefined,
        numbers,
        phase,
        serial,
      };
    },

    next(version, step) {
      refuseLabels(about.name, levels, step);
      const { level } = step;
      if (level === undefined) return final(version);
      if (levels.includes(level)) return increments[level]!(version);
      throw badInput({
        code: "unknown-level",
        problem: `The ${about.name} scheme has no increment "${level}"`,
        next: suggestion(level, levels),
      });
    },
  };
}

function final({ numbers }: VerNum): string {
  return numbers.join(".");
}

/** The first `count` numbers after a step that always raises one. */
function raised({ numbers }: VerNum, level: string, count = 3): string {
  return raise(numbers, level, false).split(".").slice(0, count).join(".");
}

/** Finishes a pre-release that already is a step of this size, and otherwise raises. */
function reached({ numbers, isPrerelease }: VerNum, level: string): string {
  return raise(numbers, level, isPrerelease);
}

function plain(count: number, example: string, first: string): Scheme<VerNum> {
  const levels = LEVELS.slice(0, count);
  return define({
    name: levels.at(-1)!,
    summary: `Exactly ${["one number", "two numbers", "three numbers"][count - 1]}, such as ${example}`,
    example,
    first,
    shape: new RegExp(`^(?<numbers>\\d+(?:\\.\\d+){${count - 1}})$`),
    print: final,
    increments: Object.fromEntries(levels.map((level) => [level, (from) => raised(from, level, count)])),
  });
}

export const major = plain(1, "4", "1");
export const minor = plain(2, "4.2", "0.1");
export const patch = plain(3, "1.2.3", "0.1.0");

function inLine({ numbers }: VerNum, phase: Phase, serial: Numeral): string {
  return `${numbers[0]}.${numbers[1]}.${phase}${serial}`;
}

/** A line never goes back, so `alpha` on a beta gives the next beta. */
function nextInLine(from: VerNum, wanted: Phase): string {
  if (!from.phase) {
    throw cannotApply(
      `The increment "${wanted}" needs a pre-release, and ${from.text} is final`,
      'Open the next line with "minor" or "major"',
    );
  }
  const isPromoted = from.phase === "alpha" && wanted === "beta";
  return isPromoted ? inLine(from, "beta", 1) : inLine(from, from.phase, plusOne(from.serial));
}

export const minorAlphaBeta = define({
  name: "minor-alpha-beta",
  summary: "Alphas, betas, then patches of a line: 1.2.alpha1, 1.2.beta1, 1.2.0",
  example: "1.2.3",
  first: "0.1.0",
  shape: /^(?<numbers>\d+\.\d+(?:\.\d+$|(?=\.[ab])))(?:\.(?<phase>alpha|beta)(?<serial>\d+))?$/,
  print: (version) => version.phase ? inLine(version, version.phase, version.serial) : final(version),
  increments: {
    "major": (from) => `${raised(from, "major", 2)}.alpha1`,
    "major-zero": (from) => raised(from, "major"),
    "minor": (from) => `${raised(from, "minor", 2)}.alpha1`,
    "minor-zero": (from) => raised(from, "minor"),
    "alpha": (from) => nextInLine(from, "alpha"),
    "beta": (from) => nextInLine(from, "beta"),
    "patch": (from) => reached(from, "patch"),
  },
});

export const patchHyphenAlBe = define({
  name: "patch-hyphen-al-be",
  summary: "One alpha and one beta before each version: 1.2.3-alpha, 1.2.3-beta, 1.2.3",
  example: "1.2.3",
  first: "0.1.0",
  shape: /^(?<numbers>\d+\.\d+\.\d+)(?:-(?<phase>alpha|beta))?$/,
  print: (version) => final(version) + (version.phase ? `-${version.phase}` : ""),
  increments: {
    "major": (from) => `${raised(from, "major")}-alpha`,
    "major-zero": (from) => reached(from, "major"),
    "minor": (from) => `${raised(from, "minor")}-alpha`,
    "minor-zero": (from) => reached(from, "minor"),
    "alpha"(from) {
      throw cannotApply(
        `The increment "alpha" cannot apply to ${from.text}: each version has only one alpha`,
        'Start another version at its alpha with "major", "minor" or, from a final one, "patch"',
      );
    },
    "beta"(from) {
      if (from.phase === "alpha") return `${final(from)}-beta`;
      throw cannotApply(
        `The increment "beta" needs an alpha, and ${from.text} is none`,
        `Use "patch" to ${from.phase ? "finish it" : "start the next alpha"}`,
      );
    },
    "patch-zero": (from) => reached(from, "patch"),
    "patch": (from) => from.phase ? final(from) : `${raised(from, "patch")}-alpha`,
  },
});
