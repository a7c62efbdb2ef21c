// `node:path` would load Deno's Node layer, which costs more than a whole quick command.
// These give forward slashes on every platform, as git does.
import * as plain from "pathe";
import * as windows from "./windows_paths.ts";

export { basename, extname, isAbsolute } from "pathe";

export const IS_WINDOWS = Deno.build.os === "windows";

export const dirname = IS_WINDOWS ? windows.dirname : plain.dirname;
export const join = IS_WINDOWS ? windows.join : plain.join;
export const normalize = IS_WINDOWS ? windows.normalize : plain.normalize;
export const relative = IS_WINDOWS ? windows.relative : plain.relative;
export const resolve = IS_WINDOWS ? windows.resolve : plain.resolve;

/** Where an absolute path starts: `/`, or on Windows `C:/` or `//server/share/`. */
export function rootOf(path: string): string {
  return IS_WINDOWS ? windows.rootOf(path) : "/";
}

/** The URL of an absolute path. */
export function fileUrl(path: string): string {
  if (IS_WINDOWS) return windows.fileUrl(path);
  return new URL(`file://${path.split("/").map(encodeURIComponent).join("/")}`).href;
}

/** Whether `path` is `folder` or lies below it. Both are absolute. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith("../") && !plain.isAbsolute(way);
}
