import {
  compareLabels,
  compareNumerals,
  compareReleases,
  isDigits,
  LEVELS,
  type Numeral,
  numeral,
} from "./numerals.ts";
import type { Scheme, Version } from "./scheme.ts";
import { advance, hasSuffix, SPELLINGS } from "./steps.ts";

type Phase = "a" | "b" | "rc";

export interface Pep440 extends Version {
  epoch: Numeral;
  /** `release`, without rounding. */
  numbers: readonly Numeral[];
  pre: { phase: Phase; number: Numeral } | undefined;
  post: Numeral | undefined;
  dev: Numeral | undefined;
  local: readonly string[];
}

// The release and the local label are matched as flat runs: a repeated group costs stack for each part.
const HEAD = /^v?(?:(\d+)!)?(\d(?:[\d.]*\d)?)/i;
const TAIL = new RegExp(
  "^(?:[-_.]?(alpha|a|beta|b|preview|pre|c|rc)[-_.]?(\\d*))?" +
    "(?:-(\\d+)|[-_.]?(?:post|rev|r)[-_.]?(\\d*))?" +
    "(?:[-_.]?dev[-_.]?(\\d*))?" +
    "(?:\\+([a-z\\d._-]+))?$",
);
const PHASES: Record<string, Phase> = { a: "a", alpha: "a", b: "b", beta: "b" };
const RANKS = { dev: 0, a: 1, b: 2, rc: 3, final: 4 };

function parse(text: string): Pep440 | undefined {
  // PEP 440 ignores white space around a version.
  const bare = text.trim();
  const head = HEAD.exec(bare);
  if (!head || head[2]!.includes("..")) return undefined;
  const numbers = head[2]!.split(".").map(numeral);
  const version: Pep440 = {
    text,
    release: numbers.map(Number),
    isPrerelease: false,
    epoch: numeral(head[1] ?? "0"),
    numbers,
    pre: undefined,
    post: undefined,
    dev: undefined,
    local: [],
  };
  return head[0].length === bare.length ? version : withSuffix(version, bare.slice(head[0].length));
}

function withSuffix(version: Pep440, suffix: string): Pep440 | undefined {
  // Only ASCII is folded: `toLowerCase` alone would turn the Kelvin sign into a "k".
  const tail = TAIL.exec(suffix.replace(/[A-Z]+/g, (word) => word.toLowerCase()));
  if (!tail) return undefined;
  const phase = tail[1], post = tail[3] ?? tail[4], dev = tail[5], local = tail[6];
  if (phase) version.pre = { phase: PHASES[phase] ?? "rc", number: numeral(tail[2]!) };
  if (post !== undefined) version.post = numeral(post);
  if (dev !== undefined) version.dev = numeral(dev);
  if (local) version.local = local.split(/[-_.]/);
  version.isPrerelease = phase !== undefined || dev !== undefined;
  return version.local.includes("") ? undefined : version;
}

/** Where a version stands among those with the same numbers. `1.0.post1.dev0` comes after `1.0`. */
function rank({ pre, post, dev }: Pep440): number {
  return RANKS[pre?.phase ?? (dev !== undefined && post === undefined ? "dev" : "final")];
}

/** Whether the release with this version's numbers is still to come. */
export function isAhead(version: Pep440): boolean {
  return rank(version) < RANKS.final;
}

function compare(a: Pep440, b: Pep440): number {
  return compareNumerals(a.epoch, b.epoch) ||
    compareReleases(a.numbers, b.numbers) ||
    rank(a) - rank(b) ||
    compareNumerals(a.pre?.number ?? 0, b.pre?.number ?? 0) ||
    compareNumerals(a.post ?? -1, b.post ?? -1) ||
    Number(a.dev === undefined) - Number(b.dev === undefined) ||
    compareNumerals(a.dev ?? 0, b.dev ?? 0) ||
    compareLabels(a.local, b.local, "words");
}

function printEpoch({ epoch }: Pep440): string {
  return epoch ? `${epoch}!` : "";
}

function print(version: Pep440): string {
  const { numbers, pre, post, dev, local } = version;
  return printEpoch(version) + numbers.join(".") +
    (pre ? pre.phase + pre.number : "") +
    (post === undefined ? "" : `.post${post}`) +
    (dev === undefined ? "" : `.dev${dev}`) +
    (local.length ? `+${local.map((part) => isDigits(part) ? numeral(part) : part).join(".")}` : "");
}

export const pep440: Scheme<Pep440> = {
  name: "pep440",
  summary: "Python's PEP 440, such as 1.2.3, 1.2.3rc1 or 1.2.3.dev0",
  example: "1.2.3",
  first: "0.1.0",
  levels: LEVELS,
  takesSuffixes: true,
  parse,
  compare,
  print,

  next(version, step) {
    const ahead = isAhead(version);
    if (ahead || step.level !== undefined || hasSuffix(step)) {
      return advance({ ...version, ahead }, step, SPELLINGS.pep440);
    }
    return print(version.isPrerelease ? { ...version, dev: undefined, local: [] } : version);
  },
};

/** The normal form, which Python's tools write. Text that is no version stays as it is. */
export function normalPep440(text: string): string {
  const version = parse(text);
  return version ? print(version) : text;
}
