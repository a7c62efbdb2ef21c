import type { ConfigDocument } from "../document.ts";
import type { Settings } from "../sections/table.ts";

/** One tool's config format. */
export interface Importer {
  origin: string;
  /** The names that discovery tries, in order. */
  files: readonly string[];
  /** Those of `files` that other tools use too. Such a file counts only when it is recognised. */
  sharedFiles?: readonly string[];
  /** Whether the content is this tool's, where the name does not tell. */
  recognises(document: ConfigDocument): boolean;
  translate(document: ConfigDocument): Translation;
}

export interface Translation {
  /** In the native format, not yet checked. */
  data: unknown;
  /** The part of the file whose keys match `data`'s, for the lines in errors. */
  document?: ConfigDocument;
  /** The tool's own defaults, where they differ from the native ones. */
  defaults?: Settings;
  /** Manifests are never detected. */
  needsManifests?: boolean;
  /** A relative `root` starts at the current folder, not at the file's. */
  rootsFromCwd?: boolean;
}
