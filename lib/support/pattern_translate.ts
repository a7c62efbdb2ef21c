import { Cursor, literal, translateClass, translateEscape, wordBoundary } from "./pattern_characters.ts";
import { atomic, type Capture, type Piece } from "./pattern_groups.ts";

const DEEPEST = 200;

/** What holds at one point of a pattern. */
interface Scope {
  flags: string;
  depth: number;
  /** Inside a look-behind, which the engine matches backward. */
  behind: boolean;
}

/**
 * A Python pattern as JavaScript source for the `u` flag. Only `i` is left to the engine: its `m` and `s`
 * also take `\r` and U+2028 for line ends.
 */
export function translate(source: string, flags: string): { pieces: Piece[]; ignoreCase: boolean } {
  const cursor = new Cursor(source);
  while (true) {
    skipComments(cursor, flags);
    const leading = cursor.take(/\(\?([aimsux]+)\)/y);
    if (!leading) break;
    flags += leading[1];
  }
  const pieces = new Translator(cursor).alternatives({ flags, depth: 0, behind: false });
  if (cursor.skip(")")) cursor.fail('unmatched ")"');
  return { pieces, ignoreCase: flags.includes("i") };
}

function skipComments(cursor: Cursor, flags: string): void {
  const comment = flags.includes("x")
    ? /\(\?#(?:\\.|[^\\)])*\)|[ \t-\r]+|#(?:\\.|[^\\\n])*/sy
    : /\(\?#(?:\\.|[^\\)])*\)/sy;
  while (cursor.take(comment));
}

class Translator {
  readonly #captures: Capture[] = [];
  readonly #closed = new Set<Capture>();

  constructor(readonly cursor: Cursor) {}

  /** Reads up to a `)` or the end. */
  alternatives(scope: Scope): Piece[] {
    const { cursor } = this;
    const items: Piece[][] = [];
    let repeatable = false;
    while (true) {
      skipComments(cursor, scope.flags);
      if (cursor.done || cursor.take(/(?=\))/y)) return items.flat();
      const count = cursor.take(/[*+?]|\{(?:\d+|\d*,\d*)\}/y)?.[0];
      if (count) {
        if (!repeatable) cursor.fail(`"${count}" has nothing to repeat`);
        items.push(this.#repeat(items.pop()!, count.replace("{,", "{0,"), scope));
        repeatable = false;
        continue;
      }
      const mark = cursor.skip("|") ? "|" : this.#anchor(scope);
      items.push(mark ? [mark] : this.#atom(scope));
      repeatable = !mark;
    }
  }

  #repeat(atom: Piece[], count: string, scope: Scope): Piece[] {
    if (this.cursor.skip("?")) return [...atom, `${count}?`];
    return this.cursor.skip("+") && !scope.behind ? atomic([...atom, count]) : [...atom, count];
  }

  #anchor({ flags }: Scope): string | undefined {
    const anchor = this.cursor.take(/[$^]|\\[AZzbB]/y)?.[0];
    switch (anchor) {
      case undefined:
        return undefined;
      case "^":
        return flags.includes("m") ? "(?<=^|\\n)" : "^";
      case "$":
        return flags.includes("m") ? "(?=\\n|$)" : "(?=\\n?$)";
      case "\\A":
        return "^";
      case "\\b":
      case "\\B":
        return wordBoundary(flags.includes("a"), anchor === "\\B");
      default:
        return "$";
    }
  }

  #atom(scope: Scope): Piece[] {
    const { cursor } = this;
    const ascii = scope.flags.includes("a");
    // Three octal digits are a character, not a group's number.
    const reference = cursor.take(/\\(?![0-7]{3})([1-9]\d?)|\\k<([^>]*)>|\(\?P=([^)]*)\)/y);
    if (reference) return [{ repeat: this.#referredTo(reference) }];
    if (cursor.skip("(")) return this.#group({ ...scope, depth: scope.depth + 1 });
    if (cursor.skip("[")) return [translateClass(cursor, ascii)];
    if (cursor.skip("\\")) return [translateEscape(cursor, ascii)];
    if (cursor.skip(".")) return [scope.flags.includes("s") ? "[^]" : "[^\\n]"];
    return [literal(cursor.character("unexpected end").codePointAt(0)!)];
  }

  #referredTo([written, number, ...names]: RegExpExecArray): Capture {
    const capture = number
      ? this.#captures[Number(number) - 1]
      : this.#captures.find(({ name }) => name === (names[0] ?? names[1]));
    if (capture && this.#closed.has(capture)) return capture;
    return this.cursor.fail(`${written} refers to no earlier group`);
  }

  #group(scope: Scope): Piece[] {
    const { cursor } = this;
    if (scope.depth > DEEPEST) cursor.fail(`groups nested more than ${DEEPEST} deep`);
    if (!cursor.skip("?")) return this.#capture({}, scope);

    const look = cursor.take(/<?[=!]/y)?.[0];
    // Python may repeat a look-around; JavaScript only inside a group.
    if (look) return [`(?:(?${look}`, ...this.#body({ ...scope, behind: look.startsWith("<") }), "))"];
    if (cursor.skip(">")) {
      return scope.behind ? ["(?:", ...this.#body(scope), ")"] : atomic(this.#body(scope));
    }

    const name = cursor.take(/P?<([^>]*)>/y)?.[1];
    if (name !== undefined) {
      if (!/^[_\p{XID_Start}]\p{XID_Continue}*$/u.test(name)) cursor.fail(`bad group name "${name}"`);
      if (this.#captures.some((other) => other.name === name)) cursor.fail(`a second group named "${name}"`);
      return this.#capture({ name }, scope);
    }

    const scoped = cursor.take(/([aimsux]*)(?:-([imsx]+))?:/y);
    if (scoped) return this.#withFlags(scoped[1]!, scoped[2] ?? "", scope);
    if (cursor.take(/[aimsux]+\)/y)) cursor.fail("flags for the whole pattern must come first, but stand");
    if (cursor.skip("(")) cursor.fail("conditional groups are not supported, but one starts");
    return cursor.fail(cursor.skip("#") ? 'missing ")" for the comment' : 'unknown kind of group after "(?"');
  }

  #withFlags(on: string, off: string, scope: Scope): Piece[] {
    const dropped = on.includes("u") ? `${off}a` : off;
    const flags = [...new Set(scope.flags + on)].filter((flag) => !dropped.includes(flag)).join("");
    const modifier = off.includes("i") ? "-i" : on.includes("i") ? "i" : "";
    return [`(?${modifier}:`, ...this.#body({ ...scope, flags }), ")"];
  }

  #capture(capture: Capture, scope: Scope): Piece[] {
    this.#captures.push(capture);
    const body = this.#body(scope);
    this.#closed.add(capture);
    return [{ open: capture }, ...body, ")"];
  }

  #body(scope: Scope): Piece[] {
    const pieces = this.alternatives(scope);
    return this.cursor.skip(")") ? pieces : this.cursor.fail('missing ")"');
  }
}
