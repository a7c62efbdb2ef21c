/** Turning values into text for a reader, an address or another program. */
import { percentEncoded } from "../support/escape.ts";
import { fail, nested, spend, spendOnText } from "./limits.ts";
import { join, pad } from "./strings.ts";
import { compare, type Dict, itemsOf, kindOf, numberOf, pairsOf, repr, str, textOf } from "./values.ts";

export function center(text: string, width: number, fill = " "): string {
  const spare = Math.max(0, width - itemsOf(text).length);
  // Python's rule for the odd character.
  const left = Math.floor(spare / 2) + (spare & width & 1);
  return pad("", left, "left", fill) + text + pad("", spare - left, "left", fill);
}

/** Python's `str.format`, for fields with an alignment, a width and a precision. */
export function braces(format: string, values: unknown[], named: Dict): string {
  let used = 0;
  return format.replace(/\{\{|\}\}|\{([^{}]*)\}/g, (field, inside?: string) => {
    if (inside === undefined) return field[0]!;
    const [, name = "", shown, fill = " ", align, width, precision, type] =
      /^(\w*)(?:!([rs]))?(?::(?:(.)?([<>^]))?([1-9]\d*)?(?:\.(\d{1,2}))?([sdf])?)?$/.exec(inside) ??
        fail(`Cannot format with "${field}"`);
    const at = name ? Number(name) : used++;
    if (!named.has(name) && !(at < values.length)) fail(`The format has no value for "${field}"`);
    const value = named.has(name) ? named.get(name) : values[at];
    const text = type === "f"
      ? numberOf(value).toFixed(Number(precision ?? 6))
      : itemsOf(shown === "r" ? repr(value) : str(value)).slice(0, Number(precision ?? Infinity)).join("");
    const side = align ?? (typeof value === "number" ? ">" : "<");
    const size = Number(width ?? 0);
    const upToEnd = side === ">" ? size : side === "^" ? Math.floor((size + itemsOf(text).length) / 2) : 0;
    return pad(pad(text, upToEnd, "left", fill), size, "right", fill);
  });
}

/** A line as Python's `textwrap` fills it. */
export function wrap(line: string, width: number, breaksWords: boolean, breaksHyphens: boolean): string[] {
  if (!(width >= 1)) fail("The width must be 1 or more");
  const chunks = line.split(breaksHyphens ? /([ \t]+)|(?<=\p{L}{2}-)(?=\p{L}-?\p{L})/u : /([ \t]+)/);
  const lines: string[] = [];
  let current = "";
  const flush = (): void => {
    if (current.trim()) lines.push(current.trimEnd());
    current = "";
  };
  for (let chunk of chunks.filter(Boolean)) {
    spend(1);
    while (current.length + chunk.length > width && (current || breaksWords)) {
      if (breaksWords && chunk.length > width) {
        const room = Math.max(0, width - current.length);
        [current, chunk] = [current + chunk.slice(0, room), chunk.slice(room)];
      }
      flush();
    }
    if (current || chunk.trim() || !lines.length) current += chunk;
  }
  flush();
  return lines;
}

function escaped(value: unknown): string {
  return percentEncoded(textOf(value).toWellFormed());
}

export function urlEncoded(value: unknown): string {
  if (!(value instanceof Map)) return escaped(value).replaceAll("%2F", "/");
  return join(pairsOf(value).map((pair) => pair.map(escaped).join("=")), "&").replaceAll("%20", "+");
}

/** As Jinja's `tojson`: sorted keys, ASCII only, and safe inside HTML. */
export function json(value: unknown, indent?: string, margin = "\n"): string {
  if (value === undefined || typeof value === "function") fail(`Cannot write ${kindOf(value)} as JSON`);
  if (!Array.isArray(value) && !(value instanceof Map)) {
    spendOnText(str(value).length);
    return JSON.stringify(value)
      .replace(/[<>&'\x7f-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }
  const inner = margin + (indent ?? "");
  const items = nested(() =>
    Array.isArray(value) ? value.map((item) => json(item, indent, inner)) : pairsOf(value)
      .sort(([a], [b]) => compare(a, b))
      .map(([key, item]) =>
        `${json(typeof key === "string" ? key : json(key))}: ${json(item, indent, inner)}`
      )
  );
  const text = indent === undefined || !items.length
    ? join(items, ", ")
    : inner + join(items, `,${inner}`) + margin;
  return Array.isArray(value) ? `[${text}]` : `{${text}}`;
}
