import type { Format } from "../../formats/document.ts";
import type { SourceFile } from "../../formats/source.ts";
import type { Problem } from "../../support/errors.ts";
import type { KeyPath } from "../check.ts";
import type { ConfigDocument } from "../document.ts";
import type { Settings } from "../sections/table.ts";

/** One tool's config format. */
export interface Importer {
  origin: string;
  /** The names that discovery tries, in order. */
  files: readonly string[];
  /** Those of `files` that other tools use too. Such a file counts only when it is recognised. */
  sharedFiles?: readonly string[];
  /** A quick test of a shared file's text, before it is parsed. Default: it holds `origin`. */
  mayRecognise?(file: SourceFile): boolean;
  /** A file in the home folder, for the commands that ask for one. */
  homeFile?: string;
  /** A further file of this origin, which is not read, draws a warning. */
  warnsOfOthers?: boolean;
  /** How to read a file of this tool's whose name and bytes do not tell its format or encoding. */
  prepare?(file: SourceFile): { file: SourceFile; format?: Format } | undefined;
  /** Whether the content is this tool's, where the name does not tell. */
  recognises(document: ConfigDocument): boolean;
  translate(document: ConfigDocument, options: TranslateOptions): Translation | Promise<Translation>;
}

export interface TranslateOptions {
  /** The convention that a flag has chosen in place of the file's. */
  convention?: string;
  onUnknownKey(problem: Problem): void;
}

export interface Translation {
  /** In the native format, not yet checked. */
  data: unknown;
  /** The part of the file whose keys match `data`'s, for the lines in errors. */
  document?: ConfigDocument;
  /** The keys in `document` that a native key came from, where they differ. */
  ownPath?(path: KeyPath): KeyPath;
  /** The tool's own defaults, where they differ from the native ones. */
  defaults?: Settings;
  /** Manifests are never detected. */
  needsManifests?: boolean;
  /** A relative `root` starts at the current folder, not at the file's. */
  rootsFromCwd?: boolean;
  /** The file's folder is not the project's, which is found as if there were no file. */
  liesApart?: boolean;
  /** Hooks run in the project's root, not in the file's folder. */
  hooksAtRoot?: boolean;
}
