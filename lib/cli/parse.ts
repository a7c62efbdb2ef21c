import { badInput, type Problem, type UserError } from "../support/errors.ts";
import { suggestion } from "../support/suggest.ts";
import type { NamedFlag, Spellings } from "./flags.ts";

/** The values of each flag that was given, by its long name. A switch has none. */
export type Values = Map<string, string[]>;

export interface Parsed {
  values: Values;
  args: string[];
  /** The words left unread: those after `--`, or from the first argument on under `stopAtArgument`. */
  rest: string[];
  /** The first mistake. Reading goes on after it, so that a later `--help` still counts. */
  mistake?: UserError;
}

export interface ParseOptions {
  stopAtArgument?: boolean;
  /** The next step after an unknown flag that is like no known one. */
  advice: string;
}

/** A lone dash is a value: it usually stands for stdin. */
function isFlag(word: string): boolean {
  return word.length > 1 && word.startsWith("-");
}

class Parser {
  readonly parsed: Parsed = { values: new Map(), args: [], rest: [] };
  #at = 0;

  constructor(readonly words: readonly string[], readonly flags: Spellings, readonly options: ParseOptions) {}

  readAll(): Parsed {
    while (this.#at < this.words.length) {
      if (this.options.stopAtArgument && !isFlag(this.words[this.#at]!)) break;
      const word = this.words[this.#at++]!;
      if (word === "--") break;
      if (isFlag(word)) this.#readFlag(word);
      else this.parsed.args.push(word);
    }
    return { ...this.parsed, rest: this.words.slice(this.#at) };
  }

  #readFlag(word: string): void {
    const equals = word.indexOf("=");
    const spelling = equals < 0 ? word : word.slice(0, equals);
    const flag = this.flags.get(spelling);
    if (flag) return this.#take(flag, spelling, equals < 0 ? undefined : word.slice(equals + 1));
    // `-config` is a lost dash, not `-c onfig`.
    if (word.startsWith("--") || this.flags.has(`-${spelling}`)) return this.#unknown(spelling);
    for (let index = 1; index < word.length; index++) {
      const short = `-${word[index]}`;
      const flag = this.flags.get(short);
      if (!flag) return this.#unknown(spelling);
      const tail = word.slice(index + 1);
      if (tail.startsWith("=")) return this.#take(flag, short, tail.slice(1));
      if (flag.value) return this.#take(flag, short, tail || undefined);
      this.#take(flag, short, undefined);
    }
  }

  #take(flag: NamedFlag, spelling: string, attached: string | undefined): void {
    if (!flag.value && attached !== undefined) {
      return this.#refuse({
        code: "unexpected-value",
        problem: `${spelling} takes no value, but got "${attached}"`,
        next: `Write ${spelling} alone, or leave it out`,
      });
    }
    const given = attached !== undefined ? [attached] : this.#nextValues(flag);
    if (flag.value && given.length === 0 && flag.takes !== "many" && flag.takes !== "optional") {
      // A hidden flag's own name is in no help, so its other long spelling stands for it.
      const long = flag.hidden && flag.also?.find((each) => each.startsWith("--")) || `--${flag.name}`;
      return this.#refuse({
        code: "missing-value",
        problem: `${spelling} needs a value`,
        next: `Write ${spelling} ${flag.value}, or ${long}=${flag.value} if it starts with a dash`,
      });
    }
    const repeats = flag.takes === "each" || flag.takes === "many";
    const values = repeats && this.parsed.values.get(flag.name) || [];
    for (const value of given) values.push(this.#choose(flag, spelling, value));
    this.parsed.values.set(flag.name, values);
  }

  #nextValues(flag: NamedFlag): string[] {
    const start = this.#at;
    const end = Math.min(
      this.words.length,
      !flag.value ? start : flag.takes === "many" ? Infinity : start + 1,
    );
    while (this.#at < end && !isFlag(this.words[this.#at]!)) this.#at++;
    return this.words.slice(start, this.#at);
  }

  #choose({ choices }: NamedFlag, spelling: string, value: string): string {
    if (!choices) return value;
    const choice = value.toLowerCase();
    if (!choices.includes(choice)) {
      this.#refuse({
        code: "bad-value",
        problem: `${spelling} cannot be "${value}"`,
        next: suggestion(value, choices),
      });
    }
    return choice;
  }

  #unknown(spelling: string): void {
    // Any two short flags are one edit apart, so only long ones are worth suggesting.
    const known = [...this.flags.keys()].filter((name) => name.startsWith("--"));
    const typed = spelling.replace(/^-+/, "--");
    this.#refuse({
      code: "unknown-flag",
      problem: `Unknown flag "${spelling}"`,
      next: typed.length > 3 ? suggestion(typed, known, this.options.advice) : this.options.advice,
    });
  }

  #refuse(about: Problem): void {
    this.parsed.mistake ??= badInput(about);
  }
}

/** Sorts words into flags and arguments. It never throws: see `Parsed.mistake`. */
export function parseWords(words: readonly string[], flags: Spellings, options: ParseOptions): Parsed {
  return new Parser(words, flags, options).readAll();
}
