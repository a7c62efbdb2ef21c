/** Python's string operations, which methods and filters share. */
import { fail, spend, spendOnText } from "./limits.ts";
import { type Dict, itemsOf, numberOf, repr, str, textOf } from "./values.ts";

export function strip(text: string, characters: unknown, sides: "both" | "left" | "right"): string {
  if (characters === undefined || characters === null) {
    return sides === "both" ? text.trim() : sides === "left" ? text.trimStart() : text.trimEnd();
  }
  const [drop, all] = [new Set(textOf(characters)), itemsOf(text) as string[]];
  const start = sides === "right" ? 0 : all.findIndex((each) => !drop.has(each));
  const end = sides === "left" ? all.length : all.findLastIndex((each) => !drop.has(each)) + 1;
  return start < 0 ? "" : all.slice(start, end).join("");
}

export function split(text: string, separator: unknown, most: unknown): string[] {
  const limit = numberOf(most ?? -1);
  spend(text.length / 4);
  if (separator === undefined || separator === null) {
    const words = [...text.matchAll(/\S+/g)];
    const rest = words[limit];
    const whole = words.map(([word]) => word);
    return rest ? [...whole.slice(0, limit), text.slice(rest.index)] : whole;
  }
  const parts = text.split(str(separator) || fail("The separator is empty"));
  if (limit < 0 || parts.length <= limit) return parts;
  return [...parts.slice(0, limit), parts.slice(limit).join(str(separator))];
}

export function reversed(text: string): string {
  return itemsOf(text).reverse().join("");
}

export function splitLines(text: string, keepEnds = false): string[] {
  spend(text.length / 4);
  // deno-lint-ignore no-control-regex
  const parts = text.split(/(\r\n|[\n\r\v\f\x1c-\x1e\x85\u2028\u2029])/);
  if (parts.at(-1) === "") parts.pop();
  return parts.flatMap((part, at) => at % 2 ? [] : [keepEnds ? part + (parts[at + 1] ?? "") : part]);
}

export function join(items: unknown[], separator: string): string {
  const texts = items.map(str);
  spendOnText(texts.reduce((sum, text) => sum + text.length + separator.length, 0));
  return texts.join(separator);
}

export function replace(text: string, old: unknown, fresh: unknown, count: unknown): string {
  const [from, limit] = [textOf(old), numberOf(count ?? -1)];
  const parts = from ? text.split(from) : ["", ...itemsOf(text), ""];
  spend(parts.length);
  if (limit < 0 || limit >= parts.length) return join(parts, str(fresh));
  return join([...parts.slice(0, limit), parts.slice(limit).join(from)], str(fresh));
}

export function capitalize(text: string): string {
  return text.replace(/^(.)(.*)$/su, (_, first, rest) => first.toUpperCase() + rest.toLowerCase());
}

export function pad(text: string, width: number, side: "left" | "right", fill = " "): string {
  spendOnText(Math.max(width, 0));
  const padding = fill.repeat(Math.max(0, width - itemsOf(text).length));
  return side === "left" ? padding + text : text + padding;
}

/** Python's `%`, with values by position or by name. */
export function percent(format: string, values: unknown[], named?: Dict): string {
  let used = 0;
  const text = format.replace(
    /%(?:\((\w*)\))?([-0]{0,2})(\d*)(?:\.(\d+))?(.?)/g,
    (field, name, flags, width, precision, type) => {
      if (type === "%") return "%";
      if (!/[srdifx]/.test(type)) fail(`Cannot format with "${field}"`);
      if (name ? !named?.has(name) : used >= values.length) fail(`The format has no value for "${field}"`);
      const value = name ? named!.get(name) : values[used++];
      const isText = type === "s" || type === "r";
      const shown = isText
        ? itemsOf(type === "s" ? str(value) : repr(value)).slice(0, precision).join("")
        : type === "f"
        ? numberOf(value).toFixed(precision ?? 6)
        : Math.trunc(numberOf(value)).toString(type === "x" ? 16 : 10);
      if (flags.includes("-")) return pad(shown, Number(width), "right");
      if (isText || !flags) return pad(shown, Number(width), "left");
      const sign = shown.startsWith("-") ? "-" : "";
      return sign + pad(shown.slice(sign.length), Number(width) - sign.length, "left", "0");
    },
  );
  if (!named && used < values.length) fail("The format has more values than places");
  return text;
}
