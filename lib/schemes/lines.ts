import type { Scheme, Version } from "./scheme.ts";

/** A version as a tag may spell it: with a leading `v`, in any scheme, but with no space around it. */
export function parseTagged(scheme: Scheme, text: string): Version | undefined {
  return text.trim() === text ? scheme.parse(withoutV(text)) : undefined;
}

function withoutV(text: string): string {
  return /^v\d/.test(text) ? text.slice(1) : text;
}

/** The lines that are wholly a version. One at a time, so that `max` keeps only the best so far. */
export function* versionsIn(
  scheme: Scheme,
  text: string,
  onPadded: (text: string, line: number) => void,
): Generator<Version> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    const whole = text.slice(start, end);
    const trimmed = whole.trim();
    const version = parseTagged(scheme, trimmed);
    if (version && trimmed === whole) yield version;
    else if (version) onPadded(whole, line);
    start = end + 1;
  }
}
