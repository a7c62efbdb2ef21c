import * as v from "valibot";
import type { VersionFile } from "../../manifests/version_files.ts";
import { IS_WINDOWS } from "../../support/paths.ts";
import { filledText } from "../../support/shapes.ts";
import { described, setting } from "../values.ts";

/** `GLOB` or `GLOB:REGEX`. A drive's colon belongs to the glob. */
export function splitVersionFile(entry: string, hasDrives = IS_WINDOWS): VersionFile {
  const form = hasDrives ? /^((?:[a-z]:[\\/])?[^:]*):?(.*)$/is : /^([^:]*):?(.*)$/s;
  const [, path = "", lines] = form.exec(entry)!;
  return lines ? { path, lines } : { path };
}

export const versionFileList = v.array(v.pipe(
  v.union([
    filledText,
    v.strictObject({
      path: described(filledText, "A file or a glob, from project.root"),
      lines: setting(filledText, "A Python regular expression; only lines in which it is found change"),
    }),
  ]),
  v.transform((given): VersionFile => typeof given === "string" ? splitVersionFile(given) : given),
));

export function printVersionFile(file: VersionFile): string | VersionFile {
  return file.lines || file.path.includes(":") ? file : file.path;
}
