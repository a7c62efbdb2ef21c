import type { Node } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { type Splice, spliced } from "../support/splice.ts";
import type { Drafts } from "./drafts.ts";
import type { Slot } from "./manifest.ts";

/** The text with the version in each slot. Slots that share a span, as YAML aliases do, are filled once. */
export function fillSlots(text: string, slots: Slot[], version: string): string {
  const edits: Splice[] = [];
  for (const slot of slots.toSorted((a, b) => a.start - b.start)) {
    if (slot.start < (edits.at(-1)?.end ?? 0)) continue;
    edits.push({ start: slot.start, end: slot.end, text: slot.spell?.(version) ?? version });
  }
  return spliced(text, edits);
}

/** The slots of those nodes that are strings. */
export function stringSlots(...nodes: (Node | undefined)[]): Slot[] {
  return nodes.flatMap((node) =>
    node?.kind === "scalar" && node.quoted ? [{ start: node.start, end: node.end, value: node.text }] : []
  );
}

/** Drafts the version into a file that follows a manifest. */
export function draftSlots(file: SourceFile, slots: Slot[], version: string, drafts: Drafts): void {
  const stale = slots.filter((slot) => slot.value !== (slot.spell?.(version) ?? version));
  if (stale.length > 0) drafts.write(file.path, fillSlots(file.text, stale, version));
}
