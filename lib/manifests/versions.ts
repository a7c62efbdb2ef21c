import { lineAt } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { badInput, hasCode } from "../support/errors.ts";
import { basename, dirname } from "../support/paths.ts";
import { suggestion } from "../support/suggest.ts";
import type { Drafts } from "./drafts.ts";
import type { ManifestSpec, Slot } from "./manifest.ts";
import { manifestTypes } from "./table.ts";

export interface FoundVersion {
  text: string;
  path: string;
  line: number;
}

/** The version as the manifest spells it, pending edits included. */
export async function readVersion(spec: ManifestSpec, drafts: Drafts): Promise<FoundVersion> {
  const { file, slots } = await open(spec, drafts);
  const { value, start } = slots[0]!;
  return { text: value, path: file.path, line: lineAt(file.text, start) };
}

/** Drafts an edit that changes the version and no other character. */
export async function writeVersion(spec: ManifestSpec, version: string, drafts: Drafts): Promise<void> {
  const { file, slots } = await open(spec, drafts);
  const stale = slots.filter((slot) => slot.value !== version);
  if (stale.length === 0) return;
  const edited = { path: file.path, text: fill(file.text, stale, version) };
  if (!await holds(edited, spec, version)) {
    throw badInput({
      code: "unwritable-version",
      problem: `${basename(file.path)} would not read back the version ${JSON.stringify(version)}`,
      place: { path: file.path, line: lineAt(file.text, stale[0]!.start) },
      next: "Check the new version, and that the old one is a plain string on one line",
    });
  }
  drafts.write(file.path, edited.text);
}

async function open(spec: ManifestSpec, drafts: Drafts): Promise<{ file: SourceFile; slots: Slot[] }> {
  const type = manifestTypes.get(spec.type);
  const file = drafts.read(spec.path);
  if (file) return { file, slots: await type.find(file, spec) };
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

/** From the end backward, so that no replacement moves a span that is still to come. */
function fill(text: string, slots: Slot[], version: string): string {
  return slots.toSorted((a, b) => b.start - a.start).reduce(
    (result, slot) =>
      result.slice(0, slot.start) + (slot.spell?.(version) ?? version) + result.slice(slot.end),
    text,
  );
}

/** Reading an edit back guards every type at once against a version that breaks out of its place. */
async function holds(file: SourceFile, spec: ManifestSpec, version: string): Promise<boolean> {
  try {
    return (await manifestTypes.get(spec.type).find(file, spec)).every((slot) => slot.value === version);
  } catch (error) {
    if (hasCode(error, "bad-syntax", "no-version", "not-a-version")) return false;
    throw error;
  }
}
