import type { SourceFile } from "../formats/source.ts";
import type { ManifestSpec, Slot } from "./manifest.ts";
import { lacksVersion } from "./slot_errors.ts";
import { patternSlots } from "./text_pattern.ts";

export async function findInText(file: SourceFile, { pattern, regex }: ManifestSpec): Promise<Slot[]> {
  if (pattern === undefined && regex === undefined) return [wholeFile(file)];
  const slots = pattern === undefined
    ? (await import("./text_regex.ts")).regexSlots(file, regex!)
    : patternSlots(file.text, pattern);
  if (slots.length) return slots;
  const key = pattern === undefined ? "regex" : "pattern";
  throw lacksVersion(
    file,
    `has no match for the ${key} '${pattern ?? regex}'`,
    file.isLegacy && /\P{ASCII}/u.test(pattern ?? regex!)
      ? `The file is not valid UTF-8: save it as UTF-8, or keep the ${key} to ASCII`
      : `Correct the manifest's "${key}", or write the version into the file in that form`,
  );
}

function wholeFile(file: SourceFile): Slot {
  const content = file.text.trim();
  // The `v` of `v1.2.3` stays, like a tag's prefix.
  const value = /^[vV]?(\d\S*)$/.exec(content)?.[1];
  const end = file.text.trimEnd().length;
  if (value) return { start: end - value.length, end, value };
  throw lacksVersion(
    file,
    content ? "holds something other than one version" : "is empty",
    'Write only a version in it, such as 0.1.0, or give the manifest a "pattern", such as "version=${version}"',
  );
}
