import { badInput, messageOf } from "../support/errors.ts";
import { IS_WINDOWS, normalize } from "../support/paths.ts";

/** Moves to `folder` if there is one. Gives the real path of the current folder, with forward slashes. */
export function enterFolder(folder: string | undefined): string {
  try {
    if (folder !== undefined) Deno.chdir(folder);
    const path = Deno.realPathSync(".");
    return IS_WINDOWS ? normalize(path) : path;
  } catch (error) {
    const which = folder === undefined ? "the current folder" : `the folder "${folder}"`;
    throw badInput({
      code: "bad-cwd",
      problem: `Cannot work in ${which}: ${messageOf(error).replace(/ \(os error.*/s, "")}`,
      next: "Give --cwd a folder that exists and that you may read",
    });
  }
}
