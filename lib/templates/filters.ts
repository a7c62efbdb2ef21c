import { fail, spend } from "./limits.ts";
import { itemOf, range } from "./members.ts";
import { testNamed } from "./operators.ts";
import { capitalize, join, pad, percent, replace, reversed, splitLines, strip } from "./strings.ts";
import {
  type Callable,
  compare,
  equal,
  Group,
  itemsOf,
  numberOf,
  pairsOf,
  repr,
  str,
  textOf,
  truthy,
  withParameters,
} from "./values.ts";
import { center, json, urlEncoded, wrap } from "./writing.ts";

type Key = (item: unknown) => unknown;

/** Follows a dotted path such as `author.name`. */
function picker(path: unknown, fallback?: unknown): Key {
  const steps = path === undefined || path === null ? [] : textOf(path).split(".");
  return (item) => {
    const found = steps.reduce(
      (value, step) => itemOf(value, /^\d+$/.test(step) ? Number(step) : step),
      item,
    );
    return found === undefined ? fallback : found;
  };
}

function folded(key: Key, caseSensitive: unknown): Key {
  return (item) => {
    const value = key(item);
    return typeof value === "string" && !caseSensitive ? textOf(value).toLowerCase() : value;
  };
}

function sorted(items: unknown[], key: Key, reverse?: unknown): unknown[] {
  return items.map((item) => [key(item), item])
    .sort(([a], [b]) => reverse ? compare(b, a) : compare(a, b)).map(([, item]) => item);
}

function selecting(keep: boolean, byAttribute: boolean): Callable {
  return ([value, ...args]) => {
    const key = picker(byAttribute ? args.shift() : undefined);
    const test = args.length ? testNamed(str(args[0])) : truthy;
    return itemsOf(value || []).filter((item) => test(key(item), args[1]) === keep);
  };
}

function groupBy(value: unknown, attribute: unknown, fallback: unknown, caseSensitive: unknown): Group[] {
  const name = picker(attribute, fallback);
  const key = folded(name, caseSensitive);
  const groups: unknown[][] = [];
  for (const item of sorted(itemsOf(value), key)) {
    const last = groups.at(-1);
    if (last && equal(key(last[0]), key(item))) last.push(item);
    else groups.push([item]);
  }
  return groups.map((items) => Group.from([name(items[0]), items]));
}

function truncate(
  value: unknown,
  length: unknown = 255,
  cut?: unknown,
  end: unknown = "...",
  leeway?: unknown,
): string {
  const characters = itemsOf(str(value));
  const room = numberOf(length) - itemsOf(end).length;
  if (room < 0) fail("truncate's length is shorter than its ending");
  if (characters.length <= numberOf(length) + numberOf(leeway ?? 5)) return str(value);
  const kept = characters.slice(0, room).join("");
  return (cut || !kept.includes(" ") ? kept : kept.slice(0, kept.lastIndexOf(" "))) + str(end);
}

function indent(value: unknown, width: unknown = 4, first?: unknown, blank?: unknown): string {
  const margin = typeof width === "string" ? width : pad("", numberOf(width), "left");
  const lines = splitLines(`${textOf(value)}\n`);
  return join(lines.map((line, index) => (index ? line || blank : first) ? margin + line : line), "\n");
}

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&#34;",
  "'": "&#39;",
};

const ofText = (work: (text: string) => unknown): Callable =>
  withParameters("s", (value) => work(textOf(value)));
const length = withParameters(
  "obj",
  (value) => value instanceof Map ? value.size : (Array.isArray(value) ? value : itemsOf(value)).length,
);
const end = (at: number): Callable =>
  withParameters("seq", (value) => (Array.isArray(value) ? value : itemsOf(value)).at(at));
const orDefault = withParameters(
  "value default_value boolean",
  (value, fallback = "", ifFalse) => value === undefined || (ifFalse && !truthy(value)) ? fallback : value,
);
const escape = ofText((text) => text.replace(/[&<>"']/g, (character) => ENTITIES[character]!));
const extreme = (reverse: boolean): Callable =>
  withParameters(
    "value case_sensitive attribute",
    (value, exact, attribute) => sorted(itemsOf(value), folded(picker(attribute), exact), reverse)[0],
  );

const FILTERS: Record<string, Callable> = {
  lower: ofText((text) => text.toLowerCase()),
  upper: ofText((text) => text.toUpperCase()),
  capitalize: ofText(capitalize),
  title: ofText((text) => text.replace(/[^-\s({[<]+/g, capitalize)),
  string: ofText(str),
  safe: ofText(str),
  escape,
  e: escape,
  trim: withParameters("value chars", (value, characters) => strip(textOf(value), characters, "both")),
  replace: withParameters(
    "s old new count",
    (value, old, fresh, count) => replace(textOf(value), old, fresh, count),
  ),
  format: ([value, ...args], named) => percent(textOf(value), args, named.size ? named : undefined),
  indent: withParameters("s width first blank", indent),
  truncate: withParameters("s length killwords end leeway", truncate),
  center: withParameters("value width", (value, width = 80) => center(textOf(value), numberOf(width))),
  wordwrap: withParameters(
    "s width break_long_words wrapstring break_on_hyphens",
    (value, width = 79, words = true, end, hyphens = true) => {
      const lines = splitLines(textOf(value)).map((line) =>
        wrap(line, numberOf(width), truthy(words), truthy(hyphens))
      );
      return join(lines.flatMap((parts) => parts.length ? parts : ""), str(end ?? "\n"));
    },
  ),
  wordcount: ofText((text) => text.match(/[\p{L}\p{N}_]+/gu)?.length ?? 0),
  urlencode: withParameters("value", urlEncoded),
  tojson: withParameters(
    "value indent",
    (value, width) => json(value, typeof width === "number" ? pad("", width, "left") : undefined),
  ),
  batch: withParameters("value linecount", (value, count) => {
    const [items, size] = [itemsOf(value), Math.max(1, numberOf(count))];
    return range(0, items.length, size).map((at) => items.slice(at, at + size));
  }),
  int: withParameters("value default", (value, fallback = 0) => {
    const number = textOf(value).trim() && value !== null ? Math.trunc(Number(value)) : NaN;
    return Number.isFinite(number) ? number : fallback;
  }),
  abs: withParameters("x", (value) => Math.abs(numberOf(value))),
  default: orDefault,
  d: orDefault,
  length,
  count: length,
  first: end(0),
  last: end(-1),
  min: extreme(false),
  max: extreme(true),
  list: withParameters("value", itemsOf),
  items: withParameters("value", (value) => value === undefined ? [] : pairsOf(value)),
  reverse: withParameters(
    "value",
    (value) => typeof value === "string" ? reversed(value) : itemsOf(value).reverse(),
  ),
  join: withParameters(
    "value d attribute",
    (value, separator, attribute) => join(itemsOf(value).map(picker(attribute)), str(separator)),
  ),
  sum: withParameters(
    "iterable attribute start",
    (value, attribute, start = 0) =>
      itemsOf(value).map(picker(attribute)).map(numberOf).reduce((a, b) => a + b, numberOf(start)),
  ),
  map([value, name, ...args], named) {
    const items = itemsOf(value || []);
    if (name === undefined) return items.map(picker(named.get("attribute"), named.get("default")));
    return items.map((item) => filterNamed(str(name))([item, ...args], named));
  },
  select: selecting(true, false),
  reject: selecting(false, false),
  selectattr: selecting(true, true),
  rejectattr: selecting(false, true),
  sort: withParameters("value reverse case_sensitive attribute", (value, reverse, exact, attribute) => {
    const paths = typeof attribute === "string" ? attribute.split(",") : [attribute];
    const keys = paths.map((path) => folded(picker(path), exact));
    return sorted(itemsOf(value), (item) => keys.map((key) => key(item)), reverse);
  }),
  dictsort: withParameters(
    "value case_sensitive by reverse",
    (value, exact, by, reverse) =>
      sorted(pairsOf(value), folded(picker(by === "value" ? 1 : 0), exact), reverse),
  ),
  groupby: withParameters("value attribute default case_sensitive", groupBy),
  unique: withParameters("value case_sensitive attribute", (value, exact, attribute) => {
    const [key, seen] = [folded(picker(attribute), exact), new Set<string>()];
    return itemsOf(value).filter((item) => seen.size < seen.add(repr(key(item))).size);
  }),
};

export function filterNamed(name: string): Callable {
  spend(1);
  return Object.hasOwn(FILTERS, name) ? FILTERS[name]! : fail(`There is no filter named "${name}"`);
}
