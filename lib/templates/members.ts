/** Attributes, items and methods. Only these tables are consulted, so a template reaches nothing but its data. */
import { fail, spend } from "./limits.ts";
import { capitalize, join, pad, replace, reversed, split, splitLines, strip } from "./strings.ts";
import {
  bound,
  type Callable,
  compare,
  equal,
  Group,
  itemsOf,
  Namespace,
  numberOf,
  pairsOf,
  str,
  textOf,
  Tuple,
  tuple,
} from "./values.ts";
import { braces, center } from "./writing.ts";

type Methods<T> = Record<string, [parameters: string, work: (self: T, ...args: unknown[]) => unknown]>;

function anyOf(given: unknown): string[] {
  return (Array.isArray(given) ? itemsOf(given) : [given]).map(textOf);
}

/** In characters, where JavaScript counts UTF-16 units. */
function position(text: string, at: number): number {
  return at < 0 ? at : itemsOf(text.slice(0, at)).length;
}

function parted(text: string, separator: string, at: number): Tuple | undefined {
  return at < 0 ? undefined : tuple([text.slice(0, at), separator, text.slice(at + separator.length)]);
}

function indexIn(list: unknown[], item: unknown): number {
  const at = list.findIndex((each) => equal(each, item));
  return at < 0 ? fail("The item is not in the list") : at;
}

const TEXT: Methods<string> = {
  split: ["sep maxsplit", split],
  rsplit: ["sep maxsplit", (text, separator, most) => {
    const backward = typeof separator === "string" ? reversed(separator) : separator;
    return split(reversed(text), backward, most).map(reversed).reverse();
  }],
  splitlines: ["keepends", (text, keep) => splitLines(text, Boolean(keep))],
  startswith: ["prefix", (text, given) => anyOf(given).some((each) => text.startsWith(each))],
  endswith: ["suffix", (text, given) => anyOf(given).some((each) => text.endsWith(each))],
  removeprefix: [
    "prefix",
    (text, start) => text.startsWith(str(start)) ? text.slice(str(start).length) : text,
  ],
  removesuffix: [
    "suffix",
    (text, end) => end && text.endsWith(str(end)) ? text.slice(0, -str(end).length) : text,
  ],
  isdigit: ["", (text) => /^\p{Nd}+$/u.test(text)],
  isalpha: ["", (text) => /^\p{L}+$/u.test(text)],
  capitalize: ["", capitalize],
  title: ["", (text) => text.replace(/\p{Cased}+/gu, capitalize)],
  lower: ["", (text) => text.toLowerCase()],
  upper: ["", (text) => text.toUpperCase()],
  replace: ["old new count", replace],
  strip: ["chars", (text, characters) => strip(text, characters, "both")],
  lstrip: ["chars", (text, characters) => strip(text, characters, "left")],
  rstrip: ["chars", (text, characters) => strip(text, characters, "right")],
  ljust: ["width fillchar", (text, width, fill = " ") => pad(text, numberOf(width), "right", str(fill)[0])],
  rjust: ["width fillchar", (text, width, fill = " ") => pad(text, numberOf(width), "left", str(fill)[0])],
  join: ["iterable", (text, items) => join(itemsOf(items), text)],
  count: ["sub", (text, part) => split(text, part, -1).length - 1],
  find: ["sub", (text, part) => position(text, text.indexOf(str(part)))],
  rfind: ["sub", (text, part) => position(text, text.lastIndexOf(str(part)))],
  index: [
    "sub",
    (text, part) =>
      text.includes(str(part)) ? position(text, text.indexOf(str(part))) : fail("The text is not found"),
  ],
  partition: ["sep", (text, by) => parted(text, str(by), text.indexOf(str(by))) ?? tuple([text, "", ""])],
  rpartition: [
    "sep",
    (text, by) => parted(text, str(by), text.lastIndexOf(str(by))) ?? tuple(["", "", text]),
  ],
  center: ["width fillchar", (text, width, fill = " ") => center(text, numberOf(width), str(fill)[0])],
  zfill: ["width", (text, width) => pad(text, numberOf(width), "left", "0").replace(/^(0+)([-+])/, "$2$1")],
  isnumeric: ["", (text) => /^\p{N}+$/u.test(text)],
  isalnum: ["", (text) => /^[\p{L}\p{N}]+$/u.test(text)],
  isspace: ["", (text) => text !== "" && !text.trim()],
  islower: ["", (text) => text === text.toLowerCase() && text !== text.toUpperCase()],
  isupper: ["", (text) => text === text.toUpperCase() && text !== text.toLowerCase()],
};

/** Python's methods that change a value give None. */
function none(_result: unknown): null {
  return null;
}

/** Pays for work that touches every item. */
function costly(list: unknown[]): unknown[] {
  spend(list.length);
  return list;
}

const LIST: Methods<unknown[]> = {
  append: ["item", (list, item) => none(list.push(item))],
  extend: ["items", (list, items) => none(itemsOf(items).forEach((item) => list.push(item)))],
  pop: ["index", (list, at = -1) => {
    if (at !== -1) spend(list.length);
    return list.length ? list.splice(numberOf(at), 1)[0] : fail("The list is empty");
  }],
  insert: ["index item", (list, at, item) => none(costly(list).splice(numberOf(at), 0, item))],
  remove: ["item", (list, item) => none(costly(list).splice(indexIn(list, item), 1))],
  reverse: ["", (list) => none(costly(list).reverse())],
  sort: ["reverse", (list, down) => none(costly(list).sort((a, b) => down ? compare(b, a) : compare(a, b)))],
  index: ["item", indexIn],
  count: ["item", (list, item) => list.filter((each) => equal(each, item)).length],
  copy: ["", itemsOf],
};

const DICT: Methods<Map<unknown, unknown>> = {
  items: ["", pairsOf],
  keys: ["", itemsOf],
  values: ["", (dict) => itemsOf(dict).map((key) => dict.get(key))],
  get: ["key default", (dict, key, fallback = null) => dict.has(key) ? dict.get(key) : fallback],
  setdefault: [
    "key default",
    (dict, key, value = null) => (dict.has(key) ? dict : dict.set(key, value)).get(key),
  ],
  pop: ["key default", (dict, key, fallback) => {
    const value = dict.get(key);
    return dict.delete(key)
      ? value
      : fallback !== undefined
      ? fallback
      : fail(`There is no key "${str(key)}"`);
  }],
  update: ["other", (dict, other) => none(pairsOf(other).forEach(([key, value]) => dict.set(key, value)))],
};

function lookUp<T>(table: Methods<T>, name: string, self: () => T): Callable | undefined {
  if (!Object.hasOwn(table, name)) return undefined;
  const [parameters, work] = table[name]!;
  return (args, named) => work(self(), ...bound(parameters.match(/\w+/g) ?? [], args, named));
}

function methodOf(value: unknown, name: string): Callable | undefined {
  if (typeof value === "string" && name === "format") {
    return (args, named) => braces(textOf(value), args, named);
  }
  if (typeof value === "string") return lookUp(TEXT, name, () => textOf(value));
  if (value instanceof Tuple || value instanceof Namespace) return undefined;
  if (Array.isArray(value)) return lookUp(LIST, name, () => value);
  return value instanceof Map ? lookUp(DICT, name, () => value) : undefined;
}

export function attributeOf(value: unknown, name: string): unknown {
  return methodOf(value, name) ?? itemOf(value, name);
}

export function itemOf(value: unknown, key: unknown): unknown {
  if (value === undefined) fail(`Cannot read "${str(key)}" of an undefined value`);
  if (value instanceof Map) return value.get(key);
  if (value instanceof Group && typeof key === "string") return value[["grouper", "list"].indexOf(key)];
  if (typeof key !== "number") return undefined;
  return (typeof value === "string" ? itemsOf(value) : Array.isArray(value) ? value : []).at(key);
}

export function sliceOf(value: unknown, [from, to, by]: unknown[]): unknown {
  if (value === undefined) fail("Cannot slice an undefined value");
  if (typeof value !== "string" && !Array.isArray(value)) return undefined;
  const step = numberOf(by ?? 1) || fail("A slice's step cannot be 0");
  const items = typeof value === "string" ? itemsOf(value) : value;
  const [low, high] = step > 0 ? [0, items.length] : [-1, items.length - 1];
  const edge = (given: unknown, fallback: number): number => {
    if (given === undefined || given === null) return fallback;
    const at = numberOf(given);
    return Math.min(high, Math.max(low, at < 0 ? at + items.length : at));
  };
  const picked = range(edge(from, step > 0 ? low : high), edge(to, step > 0 ? high : low), step)
    .map((at) => items[at]);
  return typeof value === "string" ? picked.join("") : value instanceof Tuple ? tuple(picked) : picked;
}

export function range(start: number, end: number, step: number): number[] {
  const length = Math.max(0, Math.ceil((end - start) / (step || fail("A range's step cannot be 0"))));
  spend(length);
  return Array.from({ length }, (_, index) => start + index * step);
}
