import type { SourceFile } from "../formats/source.ts";
import { basename } from "../support/paths.ts";
import { compilePattern } from "../support/pattern.ts";
import type { Slot } from "./manifest.ts";
import { versionAt } from "./version_in_text.ts";

/** The `version` group of every match. `^` and `$` match on each line, however the lines end. */
export function regexSlots(file: SourceFile, source: string): Slot[] {
  const key = `The regex of the manifest ${basename(file.path)}`;
  const pattern = compilePattern(source, { key, flags: "m", global: true, indices: true });
  const breaks = source.includes("\\r") ? [] : [...file.text.matchAll(/\r\n/g)].map(({ index }) => index);
  const text = breaks.length ? file.text.replaceAll("\r\n", "\n") : file.text;
  const slots: Slot[] = [];
  let removed = 0;
  for (const match of text.matchAll(pattern)) {
    const [from, to] = match.indices?.groups?.version ?? [0, 0];
    let value = text.slice(from, to).replace(/(?<=\w)\.+$/, "");
    if (!value) continue;
    // Where the regex says nothing of what follows, it must not cut 1.2.3-rc.1 short.
    const isOpen = to === match.index + match[0].length && !source.includes("(?=");
    const whole = isOpen ? versionAt(text, from) : undefined;
    if (whole && whole.length > value.length) value = whole;
    while (removed < breaks.length && breaks[removed]! - removed < from) removed++;
    const start = from + removed;
    if (start >= (slots.at(-1)?.end ?? 0)) slots.push({ start, end: start + value.length, value });
  }
  return slots;
}
