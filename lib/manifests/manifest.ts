import type { SourceFile } from "../formats/source.ts";
import type { Described } from "../support/table.ts";

/** A file that holds the version, as the config describes it. */
export interface ManifestSpec {
  type: string;
  /** Absolute. */
  path: string;
  name?: string;
  /** The keys that lead to the version. */
  loc?: string[];
  /** For `text`: literal text around `${version}`. */
  pattern?: string;
  /** For `text`: a regular expression with a `version` group. */
  regex?: string;
}

/** One place in a file's text where the version stands. */
export interface Slot {
  start: number;
  end: number;
  value: string;
  /** The text that replaces the span, where that is more than the version. */
  spell?(version: string): string;
}

export interface ManifestType extends Described {
  /** The file names that detection tries. */
  files?: readonly string[];
  /** Every slot, the authoritative one first. Throws `no-version` when the file has none of its own. */
  find(file: SourceFile, spec: ManifestSpec): Promise<Slot[]>;
}
