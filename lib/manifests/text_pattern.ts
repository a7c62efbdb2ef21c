import { escapePattern } from "../support/escape.ts";
import type { Slot } from "./manifest.ts";
import { tokenAt, versionAt } from "./version_in_text.ts";

/** Where a version starts when no text leads up to it: not inside a word or another number. */
const BARE_START = "(?<![\\dA-Za-uw-z_]|\\wv|\\w\\.)(?=\\d)";

function literal(text: string): string {
  return escapePattern(text).replace(/\r?\n/g, "(?:\\r\\n?|\\n)");
}

/** The versions in every match of literal text around one or more `${version}`. */
export function patternSlots(text: string, pattern: string): Slot[] {
  const [before = "", ...afters] = pattern.split("${version}");
  const lead = new RegExp(before ? `${literal(before)}(?=\\d)` : BARE_START, "g");
  const tails = afters.map((after) => ({
    pattern: new RegExp(literal(after), "y"),
    marksEnd: /^[^\w.+!-]/.test(after),
  }));
  const slots: Slot[] = [];
  for (let match; (match = lead.exec(text));) {
    let at = lead.lastIndex;
    const found: Slot[] = [];
    for (const tail of tails) {
      const step = versionBefore(text, at, tail);
      if (!step) break;
      found.push({ start: at, end: step.end, value: text.slice(at, step.end) });
      at = step.next;
    }
    const matched = found.length > 0 && found.length === tails.length;
    if (matched) slots.push(...found);
    // The tail of one match may be the lead of the next.
    lead.lastIndex = matched ? found.at(-1)!.end : match.index + 1;
  }
  return slots;
}

function versionBefore(
  text: string,
  start: number,
  tail: { pattern: RegExp; marksEnd: boolean },
): { end: number; next: number } | undefined {
  const version = tail.marksEnd ? tokenAt(text, start)?.replace(/\.+$/, "") : versionAt(text, start);
  if (!version) return undefined;
  const whole = start + version.length;
  // A tail may spell out the end of what looks like one version, as `${version}.0` does in 1.2.3.0.
  for (let end = whole; end > start; end--) {
    if (end < whole && !"-+.".includes(text[end]!)) continue;
    tail.pattern.lastIndex = end;
    if (tail.pattern.test(text) && tail.pattern.lastIndex >= whole) {
      return { end, next: tail.pattern.lastIndex };
    }
  }
  return undefined;
}
