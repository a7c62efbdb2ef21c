import * as v from "valibot";
import { checkData, type KeyPath, warnOfKey } from "../config/check.ts";
import { parseConfig, placeAt } from "../config/document.ts";
import { toValue } from "../formats/node.ts";
import type { SourceFile } from "../formats/source.ts";
import { badInput, type Place } from "../support/errors.ts";
import { report } from "../support/report.ts";
import { filledText } from "../support/shapes.ts";

const text = v.optional(v.string());

const LINK = v.strictObject({
  name: filledText,
  url: filledText,
  type: v.optional(v.picklist(["package", "image", "archive", "other"])),
  direct_asset_path: text,
  // The API's own spellings, which reach it through release-cli.
  link_type: text,
  filepath: text,
});

const PROPERTIES = {
  name: text,
  description: text,
  tag_name: text,
  ref: text,
  released_at: text,
  assets: v.optional(v.strictObject({ links: v.array(LINK) })),
  milestones: v.optional(v.array(v.string())),
};
const RELEASE = v.strictObject(PROPERTIES);

const RELEASES = v.strictObject({
  $schema: text,
  defaults: v.optional(RELEASE),
  releases: v.optional(v.record(v.string(), RELEASE)),
});

export type WrittenLink = v.InferOutput<typeof LINK>;
/** A release in the spelling of gitlab-releaser's file. */
export type Entry = v.InferOutput<typeof RELEASE>;

export interface Chosen {
  entry: Entry;
  /** Where a key of the entry was written. */
  placeOf(path: KeyPath): Place;
}

async function check<Output>(
  schema: v.GenericSchema<unknown, Output>,
  file: SourceFile,
): Promise<{ data: Output; at(path: KeyPath): Place }> {
  const document = await parseConfig(file, "json");
  if (document.root.kind !== "map") {
    throw badInput({
      code: "bad-config",
      problem: file.text.trim() ? "The file must hold one JSON object" : "The file is empty",
      place: { path: file.path },
      next: 'See "tagwright release-file --help" for its form',
    });
  }
  if (file.isLegacy) report.warn(`${file.path} is not valid UTF-8, so it is read as Latin-1`);
  const at = (path: KeyPath): Place => placeAt(document, path);
  const data = checkData(schema, toValue(document.root), {
    placeAt: at,
    onUnknownKey: warnOfKey,
  });
  return { data, at };
}

/** A file that is one release. */
export async function onlyEntry(file: SourceFile): Promise<Chosen> {
  const { data, at } = await check(v.strictObject({ $schema: text, ...PROPERTIES }), file);
  const { $schema: _, ...entry } = data;
  return { entry, placeOf: at };
}

/** The defaults, with each property of the named release in place of theirs. */
export async function namedEntry(file: SourceFile, release: string): Promise<Chosen> {
  const { data: { defaults, releases = {} }, at } = await check(RELEASES, file);
  const own = Object.hasOwn(releases, release) ? releases[release] : undefined;
  if (!own && !defaults) {
    const bare = (name: string): string => name.replace(/^v/i, "");
    const close = Object.keys(releases).find((name) => bare(name) === bare(release));
    throw badInput({
      code: "unknown-release",
      problem: `The file has no release "${release}", and no defaults`,
      place: at(["releases"]),
      next: close
        ? `Names must match exactly, and it has "${close}"`
        : 'Add it to "releases", or add "defaults"',
    });
  }
  return {
    entry: { ...defaults, ...own },
    placeOf: (path) => at([...own && path[0]! in own ? ["releases", release] : ["defaults"], ...path]),
  };
}
