import { badInput, messageOf, type UserError } from "../support/errors.ts";
import { basename } from "../support/paths.ts";
import type { ForgeKind } from "./locate.ts";

export const CHECKSUMS = "SHA256SUMS";

const GIB = 2 ** 30;
const LIMITS = {
  github: { bytes: 2 * GIB - 1, size: "under 2 GiB", files: 1000, empty: false },
  gitlab: { bytes: 5 * GIB, size: "up to 5 GiB", files: Infinity, empty: true },
};

export interface AssetFile {
  path: string;
  /** As the forge will have it. */
  name: string;
  size: number;
}

/** GitHub rewrites other characters and GitLab refuses them. Doing it here lets a later run find the file. */
export function assetName(path: string): string {
  return basename(path).normalize("NFD").replace(/\p{M}/gu, "").replace(/[^\w+-]+/g, ".")
    .replace(/^\.|\.$/g, "");
}

function badAsset(path: string, fault: string, next: string, code = "bad-asset"): UserError {
  return badInput({ code, problem: `The asset "${basename(path)}" ${fault}`, place: { path }, next });
}

export function unreadableAsset(path: string, error: unknown): UserError {
  return error instanceof Deno.errors.NotFound
    ? badAsset(path, "does not exist", "Build it first, or correct its path", "missing-asset")
    : badAsset(path, `cannot be read: ${messageOf(error)}`, "Check its permissions, and that it is complete");
}

function sizeOf(path: string): number {
  let info: Deno.FileInfo;
  try {
    info = Deno.statSync(path);
    if (info.isFile) Deno.openSync(path).close();
  } catch (error) {
    throw unreadableAsset(path, error);
  }
  if (info.isFile) return info.size;
  const fault = info.isDirectory ? "is a folder" : "is not a regular file";
  throw badAsset(path, fault, "Name files, or pack them into an archive");
}

/** Refuses what an upload would refuse. It reads no file's content and makes no call. */
export function checkAssets(kind: ForgeKind, paths: string[]): AssetFile[] {
  const limits = LIMITS[kind];
  const files = new Map<string, AssetFile>();
  for (const path of new Set(paths)) {
    const [name, size] = [assetName(path), sizeOf(path)];
    if (size > limits.bytes) {
      const fault = `has ${size} bytes, and the forge takes files ${limits.size}`;
      throw badAsset(path, fault, "Split or compress it, or host it elsewhere and add a link");
    }
    if (size === 0 && !limits.empty) {
      throw badAsset(path, "is empty, which GitHub refuses", "Check the build, or leave the file out");
    }
    if (!name) throw badAsset(path, "has no name that a forge accepts", "Use Latin letters or digits in it");
    // Names that differ only in case collide on GitHub, and in most download folders.
    const twin = files.get(name.toLowerCase());
    if (twin) throw badAsset(path, `would have the same name, "${name}", as ${twin.path}`, "Rename one");
    files.set(name.toLowerCase(), { path, name, size });
  }
  if (files.size >= limits.files) {
    throw badInput({
      code: "bad-asset",
      problem:
        `${files.size} assets and their checksums are more than the ${limits.files} files of a release`,
      next: "Pack them into archives",
    });
  }
  return [...files.values()];
}
