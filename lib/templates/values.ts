/** Python's values: `null` is None, a Map is a dict, and `undefined` is Jinja's undefined. */
import { fail, nested, spend, spendOnText } from "./limits.ts";

export type Dict = Map<unknown, unknown>;
export type Callable = (args: unknown[], named: Dict) => unknown;

export class Tuple extends Array<unknown> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }
}

/** What `groupby` yields: a pair whose halves have names too. */
export class Group extends Tuple {}

/** The one thing whose attributes a template may set. */
export class Namespace extends Map<unknown, unknown> {}

export function tuple(items: unknown[]): Tuple {
  return Tuple.from(items);
}

export function kindOf(value: unknown): string {
  if (value === undefined) return "an undefined value";
  if (value === null) return "None";
  if (Array.isArray(value)) return "a list";
  return value instanceof Map ? "a mapping" : `a ${typeof value}`;
}

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\", " ": " " };

function quoted(text: string): string {
  spendOnText(text.length);
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(/[\\\p{C}\p{Z}]/gu, (character) => {
    const code = character.codePointAt(0)!;
    const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
    return ESCAPES[character] ?? `\\${letter}${code.toString(16).padStart(width, "0")}`;
  });
  return quote + escaped.replaceAll(quote, `\\${quote}`) + quote;
}

export function repr(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  return value === undefined ? "Undefined" : str(value);
}

export function str(value: unknown): string {
  if (typeof value === "string") return value;
  spend(1);
  if (value === undefined) return "";
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "function") return "<function>";
  if (value instanceof Map) {
    return nested(() => `{${[...value].map(([key, item]) => `${repr(key)}: ${repr(item)}`).join(", ")}}`);
  }
  if (!Array.isArray(value)) return String(value);
  const items = nested(() => value.map(repr).join(", "));
  return value instanceof Tuple ? `(${items}${value.length === 1 ? "," : ""})` : `[${items}]`;
}

/** As text that is about to be read through. */
export function textOf(value: unknown): string {
  const text = str(value);
  spendOnText(text.length);
  return text;
}

export function numberOf(value: unknown): number {
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  return fail(`A number is needed, not ${kindOf(value)}`);
}

export function truthy(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : value instanceof Map ? value.size > 0 : Boolean(value);
}

/** What a loop visits, as a new list. */
export function itemsOf(value: unknown): unknown[] {
  if (value === undefined) return [];
  if (typeof value !== "string" && !Array.isArray(value) && !(value instanceof Map)) {
    fail(`Cannot loop over ${kindOf(value)}`);
  }
  spend(value instanceof Map ? value.size : value.length);
  return value instanceof Map ? [...value.keys()] : [...value];
}

export function pairsOf(value: unknown): Tuple[] {
  if (!(value instanceof Map)) fail(`A mapping is needed, not ${kindOf(value)}`);
  return itemsOf(value).map((key) => tuple([key, value.get(key)]));
}

export function equal(a: unknown, b: unknown): boolean {
  spendOnText(typeof a === "string" && typeof b === "string" && a.length === b.length ? a.length : 0);
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a instanceof Tuple === b instanceof Tuple &&
      a.every((item, index) => equal(item, b[index]));
  }
  if (a instanceof Map && b instanceof Map) {
    return a.size === b.size && itemsOf(a).every((key) => equal(a.get(key), b.get(key)));
  }
  return [a, b].every((each) => typeof each === "number" || typeof each === "boolean") &&
    Number(a) === Number(b);
}

export function compare(a: unknown, b: unknown): number {
  if (typeof a === "string" && typeof b === "string") {
    let at = 0;
    while (at < a.length && a[at] === b[at]) at++;
    spendOnText(at);
    return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
  }
  if (Array.isArray(a) && Array.isArray(b)) {
    const at = a.findIndex((item, index) => index < b.length && !equal(item, b[index]));
    return at < 0 ? a.length - b.length : compare(a[at], b[at]);
  }
  if (kindOf(a) !== kindOf(b) || a === null) fail(`Cannot compare ${kindOf(a)} with ${kindOf(b)}`);
  return numberOf(a) - numberOf(b);
}

/** Gives a function Python's way of calling: each parameter by position or by name. */
export function withParameters(names: string, work: (...args: unknown[]) => unknown): Callable {
  const parameters = names.split(" ").filter(Boolean);
  return (args, named) => work(...bound(parameters, args, named));
}

export function bound(parameters: string[], args: unknown[], named: Dict): unknown[] {
  if (args.length > parameters.length) fail("The call has too many arguments");
  for (const name of named.keys()) {
    if (parameters.indexOf(name as string) < args.length) fail(`The call cannot take the argument "${name}"`);
  }
  return parameters.map((name, index) => index < args.length ? args[index] : named.get(name));
}
