/**
 * The everyday part of YAML: nested blocks whose values each fit on a line. Loading the library for these would
 * cost a quick command a quarter of its own time. Everything else, and every fault, is left to `yaml.ts`.
 */
import type { ListNode, MapNode, Node, ScalarNode } from "./node.ts";

/** Real configs are far smaller, and the bound keeps the patterns' work small. */
const MOST_CHARACTERS = 20_000;
const MOST_LEVELS = 20;
const UNUSUAL = /[^ -~\r\n]|\r(?!\n)/;

const BLANK_LINES = /(?: *(?:#.*)?(?:\r?\n|$))*/y;
const LINE_END = /(?: +#.*| *)(?:\r?\n|$)/y;
const SPACES = / */y;
const KEY = /[A-Za-z_][\w.-]{0,99}:(?=\s|$)/y;
const QUOTED = /"[^"\\\r\n]*"|'[^'\r\n]*'/y;
const PLAIN = /[\w./$](?:[^\s:#]|:(?=\S)| +(?=[^\s#]))*/y;
const PLAIN_IN_BRACKETS = /[\w./$](?:[^\s:#,[\]{}]|:(?=\w)| +(?=\w))*/y;
const EVERYDAY_LITERAL = /^(?:true|false|null|0|[1-9]\d{0,8})$/;
const OTHER_LITERAL = /^(?:true|false|null|\.inf|\.nan|0[xo].*|\d*(?:\.\d*)?(?:e[-+]?\d+)?)$/i;

const NOT_SIMPLE = Symbol();
const END = -1;

/** The very tree that `parseYaml` gives, or undefined for a text that needs it. */
export function parseSimpleYaml(text: string): Node | undefined {
  if (text.length > MOST_CHARACTERS || UNUSUAL.test(text)) return undefined;
  try {
    return new SimpleReader(text).document();
  } catch (error) {
    if (error === NOT_SIMPLE) return undefined;
    throw error;
  }
}

class SimpleReader {
  #at = 0;
  /** Where the current line starts, and its indentation. */
  #line = 0;
  #indent = 0;

  constructor(readonly text: string) {}

  document(): Node {
    this.#nextLine();
    const root = this.#map(0);
    if (this.#indent !== END) throw NOT_SIMPLE;
    return root;
  }

  #map(depth: number): MapNode {
    const map: MapNode = { kind: "map", start: this.#at, entries: new Map() };
    const column = this.#at - this.#line;
    do this.#entry(map, () => this.#valueOfKey(column, depth + 1)); while (this.#indent === column);
    return map;
  }

  #entry({ entries }: MapNode, readValue: () => Node): void {
    const keyStart = this.#at;
    const key = this.#need(KEY).slice(0, -1);
    entries.set(key, { keyStart, value: readValue() });
  }

  #valueOfKey(column: number, depth: number): Node {
    if (depth > MOST_LEVELS) throw NOT_SIMPLE;
    if (this.#take(LINE_END) === undefined) return this.#restOfLine(depth);
    this.#nextLine();
    if (this.#indent >= column && this.#isItem()) return this.#list(depth);
    if (this.#indent > column) return this.#map(depth);
    throw NOT_SIMPLE;
  }

  #list(depth: number): ListNode {
    const list: ListNode = { kind: "list", start: this.#at, items: [] };
    for (const column = this.#indent; this.#indent === column && this.#isItem();) {
      this.#at++;
      this.#take(SPACES);
      KEY.lastIndex = this.#at;
      list.items.push(KEY.test(this.text) ? this.#map(depth + 1) : this.#restOfLine(depth + 1));
    }
    return list;
  }

  #restOfLine(depth: number): Node {
    const value = this.#inline(PLAIN, depth);
    this.#need(LINE_END);
    this.#nextLine();
    return value;
  }

  #inline(plain: RegExp, depth: number): Node {
    if (depth > MOST_LEVELS) throw NOT_SIMPLE;
    this.#take(SPACES);
    const start = this.#at;
    const inner = (): Node => this.#inline(PLAIN_IN_BRACKETS, depth + 1);
    if (this.#takeMark("[")) {
      const items: Node[] = [];
      this.#eachUntil("]", () => items.push(inner()));
      return { kind: "list", start, items };
    }
    if (!this.#takeMark("{")) return this.#scalar(plain);
    const map: MapNode = { kind: "map", start, entries: new Map() };
    this.#eachUntil("}", () => this.#entry(map, inner));
    return map;
  }

  #eachUntil(close: string, readItem: () => void): void {
    for (let isFirst = true; !this.#takeMark(close); isFirst = false) {
      if (!isFirst && !this.#takeMark(",")) throw NOT_SIMPLE;
      this.#take(SPACES);
      readItem();
    }
  }

  #scalar(plain: RegExp): ScalarNode {
    const start = this.#at;
    const inQuotes = this.#take(QUOTED)?.slice(1, -1);
    if (inQuotes !== undefined) {
      const end = this.#at - 1;
      return { kind: "scalar", start: start + 1, end, value: inQuotes, text: inQuotes, quoted: true };
    }
    const text = this.#need(plain);
    const isLiteral = OTHER_LITERAL.test(text);
    if (text.endsWith(" ") || isLiteral && !EVERYDAY_LITERAL.test(text)) throw NOT_SIMPLE;
    const value = isLiteral ? JSON.parse(text) : text;
    return { kind: "scalar", start, end: this.#at, value, text, quoted: false };
  }

  #nextLine(): void {
    this.#take(BLANK_LINES);
    this.#line = this.#at;
    this.#indent = this.#at < this.text.length ? this.#need(SPACES).length : END;
  }

  #isItem(): boolean {
    return this.text.startsWith("- ", this.#at);
  }

  #takeMark(mark: string): boolean {
    this.#take(SPACES);
    const isThere = this.text[this.#at] === mark;
    if (isThere) this.#at++;
    return isThere;
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.text)?.[0];
    this.#at += found?.length ?? 0;
    return found;
  }

  #need(pattern: RegExp): string {
    const found = this.#take(pattern);
    if (found === undefined) throw NOT_SIMPLE;
    return found;
  }
}
