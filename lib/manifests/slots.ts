import type { Slot } from "./manifest.ts";

/** The text with the version in each slot. Slots that share a span, as YAML aliases do, are filled once. */
export function fillSlots(text: string, slots: Slot[], version: string): string {
  const pieces: string[] = [];
  let done = 0;
  for (const slot of slots.toSorted((a, b) => a.start - b.start)) {
    if (slot.start < done) continue;
    pieces.push(text.slice(done, slot.start), slot.spell?.(version) ?? version);
    done = slot.end;
  }
  return pieces.join("") + text.slice(done);
}
