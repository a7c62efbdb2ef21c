import { withLineFeeds } from "../support/line_ends.ts";
import { fail, placed } from "./limits.ts";

export interface Token {
  /** `word` is a name or a sign, `{{` and `%}` among them. */
  kind: "text" | "word" | "string" | "number" | "end";
  value: string;
  line: number;
}

const OPENING = /\{([{%#])([-+]?)/g;
const RAW = /\s*raw\s*(?:-%\}\s*|%\})/y;
const END_RAW = /\{%([-+]?)\s*endraw\s*([-+]?)%\}/g;
const END_COMMENT = /([-+]?)#\}/g;
const CLOSING = { "{": /(-?)(\}\})/y, "%": /([-+]?)(%\})/y };
const SPACE = /\s*/y;
const PIECE =
  /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|((?<!\.)\d+\.\d+|\d+)|[\p{L}_][\p{L}\p{N}_]*|\*\*|\/\/|[=!<>]=|[-+*/%~<>=.,:|()[\]{}]/suy;
const ESCAPES: Record<string, string> = {
  n: "\n",
  r: "\r",
  t: "\t",
  "\\": "\\",
  "'": "'",
  '"': '"',
  "\n": "",
};

function unquoted(literal: string): string {
  return literal.slice(1, -1).replace(
    /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/gs,
    (all, code) => code.length > 1 ? String.fromCodePoint(parseInt(code.slice(1), 16)) : ESCAPES[code] ?? all,
  );
}

/** A template cut into tokens, and a place among them. */
export class Tokens {
  readonly #all: Token[] = [];
  readonly #source: string;
  #offset = 0;
  #line = 1;
  #at = 0;

  constructor(readonly name: string, source: string, readonly trimBlocks: boolean) {
    this.#source = withLineFeeds(source.replace(/^\ufeff/, "")).replace(/\n$/, "");
    try {
      while (this.#offset < this.#source.length) this.#readTextAndTag();
    } catch (error) {
      throw placed(error, name, this.#line);
    }
    this.#add("end", "");
  }

  #add(kind: Token["kind"], value: string): void {
    this.#all.push({ kind, value, line: this.#line });
  }

  #read(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    const match = pattern.exec(this.#source);
    while (match && this.#offset < pattern.lastIndex) if (this.#source[this.#offset++] === "\n") this.#line++;
    return match;
  }

  /** Takes the text before the next match, whose group `dash` may ask to trim it. */
  #textUpTo(pattern: RegExp, dash: number): RegExpExecArray | null {
    const start = this.#offset;
    const match = this.#read(pattern);
    const text = this.#source.slice(start, match?.index);
    if (text) this.#add("text", match?.[dash] === "-" ? text.trimEnd() : text);
    if (!match) this.#offset = this.#source.length;
    return match;
  }

  #readTextAndTag(): void {
    const kind = this.#textUpTo(OPENING, 2)?.[1] as "{" | "%" | "#" | undefined;
    if (!kind) return;
    const sign = kind === "#"
      ? (this.#read(END_COMMENT) ?? fail('The comment has no "#}"'))[1]
      : kind === "%" && this.#read(RAW)
      ? (this.#textUpTo(END_RAW, 1) ?? fail('"raw" has no "endraw"'))[2]
      : this.#readTag(kind);
    if (sign === "-") this.#read(SPACE);
    else if (!sign && kind !== "{" && this.trimBlocks) this.#read(/\n/y);
  }

  #readTag(kind: "{" | "%"): string {
    this.#add("word", `{${kind}`);
    for (let braces = 0;;) {
      this.#read(SPACE);
      const closing = braces <= 0 && this.#read(CLOSING[kind]);
      if (closing) {
        this.#add("word", closing[2]!);
        return closing[1]!;
      }
      const found = this.#source[this.#offset];
      const [piece, string, number] = this.#read(PIECE) ??
        fail(found ? `Unexpected ${found} in a tag` : `"{${kind}" is never closed`);
      braces += Number(piece === "{") - Number(piece === "}");
      this.#add(string ? "string" : number ? "number" : "word", string ? unquoted(string) : piece);
    }
  }

  peek(ahead = 0): Token {
    return this.#all[this.#at + ahead] ?? this.#all.at(-1)!;
  }

  next(): Token {
    const token = this.peek();
    this.#at++;
    return token;
  }

  sees(...words: string[]): boolean {
    return words.every((word, ahead) => this.peek(ahead).kind === "word" && this.peek(ahead).value === word);
  }

  take(...words: string[]): boolean {
    const found = this.sees(...words);
    if (found) this.#at += words.length;
    return found;
  }

  expect(word: string): void {
    if (!this.take(word)) this.refuse(`"${word}"`);
  }

  seesName(): boolean {
    return this.peek().kind === "word" && /^[\p{L}_]/u.test(this.peek().value);
  }

  takeName(): string {
    return this.seesName() ? this.next().value : this.refuse("a name");
  }

  /** Items with commas between, up to and with `end`. */
  listUpTo<T>(end: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.take(end)) {
      items.push(item());
      if (!this.take(",") && !this.sees(end)) this.refuse(`"," or "${end}"`);
    }
    return items;
  }

  refuse(wanted: string): never {
    const { kind, value } = this.peek();
    return fail(`Expected ${wanted}, but found ${kind === "end" ? "the end" : `"${value.slice(0, 40)}"`}`);
  }
}
