import { badInput } from "../support/errors.ts";
import { suggestion } from "../support/suggest.ts";

/** A whole number of any size. One too long for a float stays as digits, since `BigInt` parses in more than linear time. */
export type Numeral = number | string;

const EXACT_DIGITS = 15;

export const LEVELS: readonly string[] = ["major", "minor", "patch"];

export function numeral(digits: string): Numeral {
  if (digits.length <= EXACT_DIGITS) return Number(digits);
  const bare = digits.replace(/^0+/, "");
  return bare.length <= EXACT_DIGITS ? Number(bare) : bare;
}

function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function compareNumerals(a: Numeral, b: Numeral): number {
  if (typeof a === "number") return typeof b === "number" ? a - b : -1;
  return typeof b === "number" ? 1 : a.length - b.length || compareText(a, b);
}

/** Missing numbers count as zero, so `1.2` equals `1.2.0`. */
export function compareReleases(a: readonly Numeral[], b: readonly Numeral[]): number {
  for (let i = 0; i < a.length || i < b.length; i++) {
    const order = compareNumerals(a[i] ?? 0, b[i] ?? 0);
    if (order) return order;
  }
  return 0;
}

/** Orders dotted labels part by part, numbers by value and words by ASCII. A label comes after its own start. */
export function compareLabels(
  a: readonly string[],
  b: readonly string[],
  lower: "numbers" | "words",
): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const x = a[i]!, y = b[i]!;
    if (x === y) continue;
    const isNumber = isDigits(x);
    if (isNumber !== isDigits(y)) return isNumber === (lower === "numbers") ? -1 : 1;
    const order = isNumber ? compareNumerals(numeral(x), numeral(y)) : compareText(x, y);
    if (order) return order;
  }
  return a.length - b.length;
}

export function isDigits(text: string): boolean {
  return /^\d+$/.test(text);
}

export function plusOne(value: Numeral): Numeral {
  const digits = `0${value}`;
  let last = digits.length - 1;
  while (digits[last] === "9") last--;
  return numeral(digits.slice(0, last) + (Number(digits[last]) + 1) + "0".repeat(digits.length - last - 1));
}

/** A level's place among the numbers. Throws for an unknown one. */
export function checkedPosition(level: string): number {
  if (LEVELS.includes(level)) return LEVELS.indexOf(level);
  throw badInput({
    code: "unknown-level",
    problem: `Unknown level "${level}"`,
    next: suggestion(level, LEVELS),
  });
}

/**
 * The three numbers after a step of `level`. A release that is still `ahead` (we are at one of its
 * pre-releases) is itself the answer when it already is a step of that size.
 */
export function raise(numbers: readonly Numeral[], level: string, ahead: boolean): string {
  const position = checkedPosition(level);
  const next = LEVELS.map((_, i) => i <= position ? numbers[i] ?? 0 : 0);
  if (!ahead || compareReleases(next, numbers) !== 0) next[position] = plusOne(next[position]!);
  return next.join(".");
}
