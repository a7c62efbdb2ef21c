/** Read access to a tree of files, so that pure code works on the disk and on a commit alike. Paths are absolute. */
export interface Files {
  /** The file's bytes, or undefined when there is no such file. */
  read(path: string): Uint8Array | undefined;
  /** A folder's entries by name, or none when there is no such folder. */
  list(folder: string): FolderEntry[];
}

export interface FolderEntry {
  name: string;
  isFolder: boolean;
}

/** One file's change, as a plan holds it. */
export interface FileEdit {
  path: string;
  /** Undefined for a new file. */
  before: Uint8Array | undefined;
  after: Uint8Array;
  /** Make it a program, such as a git hook. */
  executable?: boolean;
}

export function sameBytes(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  if (!a || !b) return a === b;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
