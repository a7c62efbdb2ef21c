import { disk, realPath, statOf } from "../support/disk.ts";
import { badInput, messageOf } from "../support/errors.ts";
import { type FileEdit, sameBytes } from "../support/files.ts";
import { basename, dirname, IS_WINDOWS, join } from "../support/paths.ts";
import { onceUnlocked } from "./locked.ts";

/** A fixed name, so that the next run clears away what a killed one left. */
export function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.tagwright`);
}

/** Replaces a file in one step, so that not even a kill leaves half of it. Its mode and any symlink stay. */
export function replaceFile(path: string, content: Uint8Array, mode?: number): void {
  const target = realPath(path);
  const old = statOf(target);
  const draft = draftOf(target);
  try {
    removeFile(draft);
    Deno.writeFileSync(draft, content, { createNew: true });
    if (IS_WINDOWS) return replaceOnWindows(draft, target, old?.mode, mode);
    keepOwnership(draft, old, mode);
    Deno.renameSync(draft, target);
  } catch (error) {
    removeFile(draft);
    throw error;
  }
}

/** There a mode says only whether a file is read-only, and such a file cannot be replaced. */
export function replaceOnWindows(draft: string, target: string, was?: number | null, mode = was): void {
  const isReadOnly = (bits?: number | null): boolean => Boolean(bits && !(bits & 0o200));
  if (isReadOnly(mode)) Deno.chmodSync(draft, 0o444);
  if (isReadOnly(was)) Deno.chmodSync(target, 0o666);
  try {
    onceUnlocked(() => Deno.renameSync(draft, target));
  } catch (error) {
    if (isReadOnly(was)) Deno.chmodSync(target, 0o444);
    throw error;
  }
}

function keepOwnership(path: string, old: Deno.FileInfo | undefined, mode = old?.mode): void {
  try {
    if (old) Deno.chownSync(path, old.uid, old.gid);
  } catch {
    // Only root may give a file away.
  }
  if (typeof mode === "number") Deno.chmodSync(path, mode & 0o7777);
}

export function removeFile(path: string): void {
  try {
    onceUnlocked(() => Deno.removeSync(path));
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory)) throw error;
  }
}

/** Writes a plan's edits, and remembers how to take them back. */
export class Writer {
  readonly #undo: (() => void)[] = [];

  async write(edit: FileEdit): Promise<void> {
    const { path } = edit;
    const now = disk.read(path);
    const mode = statOf(path)?.mode ?? undefined;
    const content = await contentFor(edit, now);
    try {
      this.#makeFolder(dirname(path));
      replaceFile(path, content, edit.executable ? 0o755 : undefined);
    } catch (error) {
      throw badInput({
        code: "unwritable-file",
        problem: `Cannot write the file: ${messageOf(error).replace(/ \(os error.*/s, "")}`,
        place: { path },
        next: `${
          IS_WINDOWS ? "Close any program that has it open. " : ""
        }Check the free space and the permissions of its folder`,
      });
    }
    // A hook may remove the folder, or put a plain file where the link was.
    const target = realPath(path);
    this.#undo.push(() => {
      if (!now) return removeFile(target);
      Deno.mkdirSync(dirname(target), { recursive: true });
      replaceFile(target, now, mode);
    });
  }

  #makeFolder(folder: string): void {
    if (statOf(folder)) return;
    this.#makeFolder(dirname(folder));
    Deno.mkdirSync(folder);
    this.#undo.push(() => disk.list(folder).length === 0 && removeFile(folder));
  }

  undo(): void {
    for (const step of this.#undo.splice(0).reverse()) step();
  }
}

/** A hook may have changed the file since the edit was computed, and its change must not be lost. */
async function contentFor(
  { path, before, after }: FileEdit,
  now: Uint8Array | undefined,
): Promise<Uint8Array> {
  if (sameBytes(now, before)) return after;
  const merged = now && before && (await import("./diff.ts")).carryEdit(before, after, now);
  if (merged) return merged;
  throw badInput({
    code: "file-changed",
    problem: "The file changed, where it was to be edited, after it was read",
    place: { path },
    next: "If a before_bump hook writes it, make that an after_bump hook",
  });
}
