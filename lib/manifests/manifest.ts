import type { SourceFile } from "../formats/source.ts";
import type { Described } from "../support/table.ts";
import type { Drafts } from "./drafts.ts";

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

/** A version on its way into a manifest. */
export interface Change {
  /** The file that holds the version, as it was before the change. */
  file: SourceFile;
  spec: ManifestSpec;
  slots: Slot[];
  version: string;
  /** The release's day as `YYYY-MM-DD`, where the caller has one. */
  date?: string;
  drafts: Drafts;
}

export interface ManifestType extends Described {
  /** The file names that detection tries, or patterns such as `*.csproj`. */
  files?: readonly string[];
  /** Whether detection may take the file, where `find` reads more than detection should claim. */
  recognizes?(file: SourceFile): Promise<boolean>;
  /** The file that holds the version, where the manifest may leave that to another. */
  holder?(file: SourceFile, spec: ManifestSpec, drafts: Drafts): Promise<SourceFile>;
  /** Every slot, the authoritative one first. Throws `no-version` when the file has none of its own. */
  find(file: SourceFile, spec: ManifestSpec, drafts: Drafts): Promise<Slot[]>;
  /** The file's new text, where filling the slots is not the way. Asked only when a slot is out of date. */
  write?(change: Change): string | Promise<string>;
  /** Drafts the edits that follow, such as a lock file's. Also runs when the manifest was up to date. */
  follow?(change: Change): Promise<void>;
}
