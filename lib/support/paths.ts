// `node:path` would load Deno's Node layer, which costs more than a whole quick command.
// These give forward slashes on every platform, as git does.
import { isAbsolute, relative } from "pathe";

export { basename, dirname, extname, isAbsolute, join, normalize, relative, resolve } from "pathe";

/** Whether `path` is `folder` or lies below it. Both are absolute. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}
