import { lineAt } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { badInput, hasCode } from "../support/errors.ts";
import { basename, dirname } from "../support/paths.ts";
import { suggestion } from "../support/suggest.ts";
import type { Drafts } from "./drafts.ts";
import type { Change, ManifestSpec, Slot } from "./manifest.ts";
import { fillSlots } from "./slots.ts";
import { manifestTypes } from "./table.ts";

export interface FoundVersion {
  text: string;
  path: string;
  line: number;
  /** The first of the manifest's other places that holds something else, such as a stale match of a pattern. */
  stray?: { text: string; line: number };
}

/** The version as the manifest spells it, pending edits included. */
export async function readVersion(spec: ManifestSpec, drafts: Drafts): Promise<FoundVersion> {
  const { file, slots } = await open(spec, drafts);
  const { value, start } = slots[0]!;
  const found = { text: value, path: file.path, line: lineAt(file.text, start) };
  const other = slots.find((slot) => slot.value !== value);
  return other ? { ...found, stray: { text: other.value, line: lineAt(file.text, other.start) } } : found;
}

/** Drafts the edits that change the version and no other character, in the manifest and what follows it. */
export async function writeVersion(
  spec: ManifestSpec,
  version: string,
  drafts: Drafts,
  date?: string,
): Promise<void> {
  const type = manifestTypes.get(spec.type);
  const { file, slots } = await open(spec, drafts);
  const change = { file, spec, slots, version, date, drafts };
  const stale = slots.filter((slot) => slot.value !== version);
  if (stale.length > 0) {
    const text = await type.write?.(change) ?? fillSlots(file.text, stale, version);
    if (!await holds({ path: file.path, text }, change)) {
      throw badInput({
        code: "unwritable-version",
        problem: `${basename(file.path)} would not read back the version ${JSON.stringify(version)}`,
        place: { path: file.path, line: lineAt(file.text, stale[0]!.start) },
        next: "Check the new version, and that the old one is a plain string on one line",
      });
    }
    drafts.write(file.path, text);
  }
  await type.follow?.(change);
}

async function open(spec: ManifestSpec, drafts: Drafts): Promise<{ file: SourceFile; slots: Slot[] }> {
  const type = manifestTypes.get(spec.type);
  const named = drafts.read(spec.path);
  if (named) {
    const file = await type.holder?.(named, spec, drafts) ?? named;
    return { file, slots: await type.find(file, spec, drafts) };
  }
  const name = basename(spec.path);
  const beside = drafts.files.list(dirname(spec.path)).filter((entry) => !entry.isFolder);
  throw badInput({
    code: "missing-manifest",
    problem: `The manifest ${name} does not exist`,
    place: { path: spec.path },
    next: suggestion(
      name,
      beside.map((entry) => entry.name),
      "Create the file, or correct the manifest's path",
    ),
  });
}

/** Reading an edit back guards every type at once against a version that breaks out of its place. */
async function holds(file: SourceFile, { spec, version, drafts }: Change): Promise<boolean> {
  try {
    const slots = await manifestTypes.get(spec.type).find(file, spec, drafts);
    return slots.every((slot) => slot.value === version);
  } catch (error) {
    if (hasCode(error, "bad-syntax", "no-version", "not-a-version")) return false;
    throw error;
  }
}
