/** Binary operators, and the tests that follow `is`. */
import { allowLength, fail, spend, spendOnText } from "./limits.ts";
import { percent } from "./strings.ts";
import { compare, equal, itemsOf, kindOf, numberOf, str, textOf, Tuple, tuple } from "./values.ts";

type Binary = (a: unknown, b: unknown) => unknown;

/** Joining costs nothing until the text is read, so a template may build a long one piece by piece. */
function joined(a: string, b: string): string {
  allowLength(a.length + b.length);
  return a + b;
}

function add(a: unknown, b: unknown): unknown {
  if (typeof a === "string" && typeof b === "string") return joined(a, b);
  if (Array.isArray(a) && Array.isArray(b)) {
    spend((a.length + b.length) / 4);
    return a instanceof Tuple ? tuple(a.concat(b)) : a.concat(b);
  }
  if (typeof a === "string" || typeof b === "string") fail(`Cannot add ${kindOf(b)} to ${kindOf(a)}`);
  return numberOf(a) + numberOf(b);
}

function multiply(a: unknown, b: unknown): unknown {
  if (typeof a === "number" && (typeof b === "string" || Array.isArray(b))) return multiply(b, a);
  if (typeof a !== "string" && !Array.isArray(a)) return numberOf(a) * numberOf(b);
  const times = Math.max(0, numberOf(b));
  if (typeof a === "string") {
    spendOnText(a.length * times);
    return a.repeat(times);
  }
  spend(a.length * times);
  return Array.from({ length: a.length * times }, (_, index) => a[index % a.length]);
}

function divide(a: unknown, b: unknown): number {
  return numberOf(a) / (numberOf(b) || fail("Cannot divide by zero"));
}

function remainder(a: unknown, b: unknown): unknown {
  if (typeof a !== "string") return numberOf(a) - numberOf(b) * Math.floor(divide(a, b));
  return percent(textOf(a), b instanceof Tuple ? b : [b], b instanceof Map ? b : undefined);
}

function isIn(item: unknown, whole: unknown): boolean {
  if (whole instanceof Map) return whole.has(item);
  if (Array.isArray(whole)) return whole.some((each) => equal(each, item));
  if (typeof whole !== "string") return itemsOf(whole).length > 0;
  return typeof item === "string"
    ? textOf(whole).includes(item)
    : fail(`Cannot find ${kindOf(item)} in a string`);
}

export const COMPARISONS: Record<string, Binary> = {
  "==": equal,
  "!=": (a, b) => !equal(a, b),
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
  "in": isIn,
};

/** From the loosest to the tightest. */
export const ARITHMETIC: Record<string, Binary>[] = [
  { "+": add, "-": (a, b) => numberOf(a) - numberOf(b) },
  { "~": (a, b) => joined(str(a), str(b)) },
  { "*": multiply, "/": divide, "//": (a, b) => Math.floor(divide(a, b)), "%": remainder },
  { "**": (a, b) => numberOf(a) ** numberOf(b) },
];

const isCollection = (a: unknown): boolean =>
  a === undefined || typeof a === "string" || Array.isArray(a) || a instanceof Map;

const SPELLED = {
  eq: "==",
  equalto: "==",
  ne: "!=",
  lt: "<",
  le: "<=",
  gt: ">",
  ge: ">=",
  lessthan: "<",
  greaterthan: ">",
};

const TESTS: Record<string, Binary> = {
  ...COMPARISONS,
  ...Object.fromEntries(Object.entries(SPELLED).map(([name, sign]) => [name, COMPARISONS[sign]!])),
  defined: (a) => a !== undefined,
  undefined: (a) => a === undefined,
  none: (a) => a === null,
  true: (a) => a === true,
  false: (a) => a === false,
  boolean: (a) => typeof a === "boolean",
  string: (a) => typeof a === "string",
  number: (a) => typeof a === "number" || typeof a === "boolean",
  integer: Number.isInteger,
  mapping: (a) => a instanceof Map,
  iterable: isCollection,
  sequence: isCollection,
  sameas: (a, b) => a === b,
  even: (a) => remainder(a, 2) === 0,
  odd: (a) => remainder(a, 2) === 1,
  divisibleby: (a, b) => remainder(a, b) === 0,
};

export function testNamed(name: string): Binary {
  return Object.hasOwn(TESTS, name) ? TESTS[name]! : fail(`There is no test named "${name}"`);
}
