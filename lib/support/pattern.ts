import { badInput, messageOf, type Place } from "./errors.ts";
import { buildRegExp } from "./pattern_groups.ts";
import { translate } from "./pattern_translate.ts";

export interface PatternOptions {
  /** The setting or flag that holds the pattern, for errors. */
  key: string;
  place?: Place;
  /** Any of Python's `a`, `i`, `m`, `s` and `x`. */
  flags?: string;
  /** `start` is Python's `match` and `whole` its `fullmatch`. With neither, the pattern searches. */
  anchor?: "start" | "whole";
  global?: boolean;
  indices?: boolean;
}

/**
 * A RegExp that means what `source` means to Python's `re`, in which other tools' configs are written.
 *
 * Conditional groups and `\N{NAME}` are refused. These stay as JavaScript has them: a reference to a group
 * that took no part matches the empty text, a repeat forgets the groups of its earlier rounds and takes no
 * empty round, and `i` follows Unicode's simple case folding, also under `a`.
 */
export function compilePattern(source: string, options: PatternOptions): RegExp {
  try {
    const { pieces, ignoreCase } = translate(source, options.flags ?? "");
    const start = options.anchor ? "^" : "";
    const end = options.anchor === "whole" ? "$" : "";
    const flags = `${options.indices ? "d" : ""}${options.global ? "g" : ""}${ignoreCase ? "i" : ""}u`;
    const pattern = buildRegExp([`${start}(?:`, ...pieces, `)${end}`], flags);
    // The engine compiles on first use, and only then finds that a pattern is too large.
    pattern.test("");
    return pattern;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // The engine's own messages quote the translation, which the user never wrote.
    const reason = messageOf(error).replace(/^Invalid regular expression: .*: /s, "").replace(/^./, lower);
    throw badInput({
      code: "bad-pattern",
      problem: `${options.key} is not a valid regular expression: ${reason}`,
      place: options.place,
      details: [source.length > 200 ? `${source.slice(0, 200)}...` : source],
      next: "Correct the pattern, which has Python's syntax. A backslash makes a symbol literal",
    });
  }
}

function lower(letter: string): string {
  return letter.toLowerCase();
}
