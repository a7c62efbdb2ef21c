/** A position in a Python pattern. Mistakes are thrown as `SyntaxError`, as the engine's own are. */
export class Cursor {
  #at = 0;

  constructor(readonly source: string) {}

  get done(): boolean {
    return this.#at >= this.source.length;
  }

  /** Moves past `text` if it comes next. */
  skip(text: string): boolean {
    const found = this.source.startsWith(text, this.#at);
    if (found) this.#at += text.length;
    return found;
  }

  /** Moves past a match of the sticky `pattern` if one comes next. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.source);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  character(ifMissing: string): string {
    return this.take(/./suy)?.[0] ?? this.fail(ifMissing);
  }

  fail(reason: string): never {
    throw new SyntaxError(`${reason} at character ${this.#at}`);
  }
}

const UNICODE_SETS = {
  d: "\\p{Nd}",
  s: "\\t-\\r\\x1c-\\x20\\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000",
  w: "\\p{L}\\p{N}_",
};
const ASCII_SETS = { d: "0-9", s: "\\t-\\r ", w: "A-Za-z0-9_" };
const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** One of `\d`, `\s`, `\w` or their opposites. `members` is the inside of a class. */
interface CharacterSet {
  members: string;
  negated: boolean;
}

export function literal(code: number): string {
  const character = String.fromCodePoint(code);
  return /\w/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

export function wordBoundary(ascii: boolean, negated: boolean): string {
  const word = `[${(ascii ? ASCII_SETS : UNICODE_SETS).w}]`;
  // The engine also tries between the halves of a surrogate pair, where it sees no character on either side.
  if (negated) return `(?:(?<=${word})(?=${word})|(?<!${word})(?!${word})(?=[^]|$))`;
  return `(?:(?<=${word})(?!${word})|(?<!${word})(?=${word}))`;
}

/** What follows a backslash: a code point or a set. */
function readEscape(cursor: Cursor, ascii: boolean): number | CharacterSet {
  const octal = cursor.take(/[0-7]{1,3}/y)?.[0];
  const hex = octal ? undefined : cursor.take(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y)?.[0];
  if (octal || hex) {
    const code = octal ? parseInt(octal, 8) : parseInt(hex!.slice(1), 16);
    return code > (octal ? 0o377 : 0x10ffff) ? cursor.fail(`\\${octal ?? hex} is out of range`) : code;
  }
  const letter = cursor.character("a backslash with nothing after it");
  if ("dswDSW".includes(letter)) {
    const name = letter.toLowerCase() as keyof typeof ASCII_SETS;
    return { members: (ascii ? ASCII_SETS : UNICODE_SETS)[name], negated: name !== letter };
  }
  if (letter === "N") cursor.fail("\\N{NAME} is not supported (write the character itself)");
  return CONTROLS[letter] ??
    (/[A-Za-z\d]/.test(letter) ? cursor.fail(`bad escape \\${letter}`) : letter.codePointAt(0)!);
}

/** An escape that stands for one character, after its backslash. */
export function translateEscape(cursor: Cursor, ascii: boolean): string {
  const item = readEscape(cursor, ascii);
  return typeof item === "number" ? literal(item) : `[${item.negated ? "^" : ""}${item.members}]`;
}

/** A class, after its `[`. */
export function translateClass(cursor: Cursor, ascii: boolean): string {
  const read = (): number | CharacterSet =>
    cursor.skip("\\") ? readEscape(cursor, ascii) : cursor.character('missing "]"').codePointAt(0)!;
  const negated = cursor.skip("^");
  const opposites: string[] = [];
  let members = "";
  // The first member may be a `]`.
  do {
    const item = read();
    if (cursor.take(/-(?!\])/y)) {
      const last = read();
      if (typeof item !== "number" || typeof last !== "number" || last < item) {
        cursor.fail("bad character range");
      }
      members += `${literal(item)}-${literal(last)}`;
    } else if (typeof item === "number") members += literal(item);
    else if (item.negated) opposites.push(item.members);
    else members += item.members;
  } while (!cursor.skip("]"));

  if (!opposites.length) return `[${negated ? "^" : ""}${members}]`;
  // A class cannot hold an opposite. Look-aheads, unlike alternatives, leave a character one way to match.
  const outside = `${opposites.map((set) => `(?=[${set}])`).join("")}[^${members}]`;
  return negated ? `(?:${outside})` : `(?:(?!${outside})[^])`;
}
