import type * as jsonc from "jsonc-parser";
// The scanner alone: the package's entry point also loads a formatter, which fills tables at start-up.
import { createScanner } from "jsonc-parser/lib/esm/impl/scanner.js";
import { type ListNode, type MapNode, type Node, nothingAt, type ScalarNode } from "./node.ts";
import type { SourceFile } from "./source.ts";
import { MAX_DEPTH, syntaxError, tooDeep } from "./syntax.ts";

// The library's SyntaxKind and ScanError are const enums, which do not exist at run time.
const TOKEN = { null: 7, true: 8, false: 9, string: 10, number: 11, lineComment: 12, space: 15, end: 17 };
const SCAN_ERRORS: Record<number, string> = {
  1: "a comment is never closed",
  2: "a string is not closed on its line",
  3: "a number is incomplete",
  4: "a \\u escape needs four hexadecimal digits",
  5: "a string has an unknown escape; write a backslash as \\\\",
  6: "a string holds a tab or another control character",
};

/** JSON, with comments and trailing commas. Of two equal keys the last counts, as in `JSON.parse`. */
export function parseJson(file: SourceFile): Node {
  return new JsonReader(file).document();
}

/** A tree that holds at least these paths of keys. On a large file it is much quicker than the whole tree. */
export function parseJsonPart(file: SourceFile, paths: string[][]): Node {
  try {
    JSON.parse(file.text);
  } catch {
    // Skipping is safe only in strict JSON. The full reader takes comments, and places a fault.
    return parseJson(file);
  }
  const wanted = new Set(paths.flatMap((path) => path.map((key, depth) => `${depth} ${key}`)));
  return new JsonReader(file, (key, depth) => wanted.has(`${depth} ${key}`)).document();
}

class JsonReader {
  readonly #scanner: jsonc.JSONScanner;
  #token = 0;
  #start = 0;
  #written = "";

  constructor(readonly file: SourceFile, readonly wants?: (key: string, depth: number) => boolean) {
    this.#scanner = createScanner(file.text, false) as jsonc.JSONScanner;
    this.#advance();
  }

  document(): Node {
    const root = this.#token === TOKEN.end ? nothingAt(0) : this.#value(0);
    if (this.#token !== TOKEN.end) throw this.#expected("the end of the file");
    return root;
  }

  #value(depth: number): Node {
    if (depth > MAX_DEPTH) throw tooDeep(this.file, this.#start);
    const start = this.#start;
    if (this.#take("{")) return this.#map(start, depth);
    if (this.#take("[")) return this.#list(start, depth);
    return this.#scalar();
  }

  #map(start: number, depth: number): MapNode {
    const entries: MapNode["entries"] = new Map();
    this.#eachUntil("}", () => {
      if (this.#token !== TOKEN.string) throw this.#expected('a key in double quotes or "}"');
      const keyStart = this.#start;
      const key = this.#scalar().text;
      if (!this.#take(":")) throw this.#expected('":"');
      if (this.#written === "{" && this.wants?.(key, depth) === false) this.#skipMap();
      else entries.set(key, { keyStart, value: this.#value(depth + 1) });
    });
    return { kind: "map", start, entries };
  }

  #skipMap(): void {
    const { text } = this.file;
    let at = this.#start + 1;
    for (let open = 1; open > 0; at++) {
      const character = text[at];
      if (character === "{") open++;
      else if (character === "}") open--;
      else if (character === '"') {
        for (at++; text[at] !== '"'; at++) if (text[at] === "\\") at++;
      }
    }
    this.#scanner.setPosition(at);
    this.#advance();
  }

  #list(start: number, depth: number): ListNode {
    const items: Node[] = [];
    this.#eachUntil("]", () => items.push(this.#value(depth + 1)));
    return { kind: "list", start, items };
  }

  #eachUntil(close: string, readItem: () => void): void {
    while (!this.#take(close)) {
      readItem();
      if (!this.#take(",") && this.#written !== close) throw this.#expected(`"," or "${close}"`);
    }
  }

  #scalar(): ScalarNode {
    if (this.#token < TOKEN.null || this.#token > TOKEN.number) throw this.#expected("a value");
    const quoted = this.#token === TOKEN.string;
    const text = quoted ? this.#scanner.getTokenValue() : this.#written;
    const start = this.#start + Number(quoted);
    const end = this.#start + this.#written.length - Number(quoted);
    this.#advance();
    return { kind: "scalar", start, end, value: quoted ? text : JSON.parse(text), text, quoted };
  }

  #take(punctuation: string): boolean {
    if (this.#written !== punctuation) return false;
    this.#advance();
    return true;
  }

  /** Moves to the next token that is not a comment or white space. */
  #advance(): void {
    do {
      this.#token = this.#scanner.scan();
      this.#start = this.#scanner.getTokenOffset();
      const reason = SCAN_ERRORS[this.#scanner.getTokenError()];
      if (reason) throw syntaxError(this.file, "JSON", { offset: this.#start, reason });
    } while (this.#token >= TOKEN.lineComment && this.#token <= TOKEN.space);
    this.#written = this.file.text.slice(this.#start, this.#scanner.getPosition());
  }

  #expected(what: string): Error {
    const token = this.#written.slice(0, 40);
    const shown = this.#token === TOKEN.string ? token : JSON.stringify(token);
    const found = this.#token === TOKEN.end ? "the end of the file" : shown;
    return syntaxError(this.file, "JSON", {
      offset: this.#start,
      reason: `expected ${what}, found ${found}`,
    });
  }
}
