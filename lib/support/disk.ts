import { badInput, messageOf } from "./errors.ts";
import type { Files, FolderEntry } from "./files.ts";
import { basename, dirname, join, normalize } from "./paths.ts";

const MEBIBYTE = 1024 * 1024;
const LARGEST_FILE = 64 * MEBIBYTE;

function isAbsent(error: unknown): boolean {
  return error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory;
}

/** What a path leads to, or undefined when there is nothing. */
export function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw unreadable(path, error);
  }
}

function unreadable(path: string, error: unknown): Error {
  return badInput({
    code: "unreadable-file",
    problem: `Cannot read the file: ${messageOf(error).replace(/ \(os error.*/s, "")}`,
    place: { path },
    next: "Check the path and its permissions",
  });
}

function read(path: string): Uint8Array | undefined {
  const info = statOf(path);
  if (!info || info.isDirectory) return undefined;
  if (info.size > LARGEST_FILE || info.isCharDevice) {
    throw badInput({
      code: "file-too-large",
      problem: `Only ordinary files of up to ${LARGEST_FILE / MEBIBYTE} MiB are read`,
      place: { path },
      next: "Check that this is the right file",
    });
  }
  try {
    return Deno.readFileSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** An ordinary file's bytes, up to one more than `read` allows. */
export function readStart(path: string): Uint8Array {
  try {
    using file = Deno.openSync(path);
    const bytes = new Uint8Array(Math.min(file.statSync().size, LARGEST_FILE + 1));
    let size = 0;
    for (let count; size < bytes.length && (count = file.readSync(bytes.subarray(size)));) size += count;
    return bytes.subarray(0, size);
  } catch (error) {
    throw unreadable(path, error);
  }
}

function list(folder: string): FolderEntry[] {
  if (!statOf(folder)?.isDirectory) return [];
  try {
    return [...Deno.readDirSync(folder)]
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory }))
      .sort((a, b) => a.name < b.name ? -1 : 1);
  } catch (error) {
    throw unreadable(folder, error);
  }
}

export const disk: Files = { read, list };

/** The path with its symlinks followed, also for a file that does not exist yet. */
export function realPath(path: string): string {
  try {
    return normalize(Deno.realPathSync(path));
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

/** `folder` and those above it, up to `top` or else the file system's root. */
export function foldersUp(folder: string, top?: string): string[] {
  const parent = dirname(folder);
  return folder === top || parent === folder ? [folder] : [folder, ...foldersUp(parent, top)];
}
