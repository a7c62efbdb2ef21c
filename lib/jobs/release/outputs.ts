import type { OutputStep } from "../../plan/plan.ts";
import { foldersUp, statOf } from "../../support/disk.ts";
import { badInput } from "../../support/errors.ts";
import { dirname, resolve } from "../../support/paths.ts";

/** The files for CI's outputs. One that cannot be written is found now, and not after the push. */
export function outputFiles(cwd: string, dotenv: string | undefined): OutputStep["files"] {
  const github = Deno.env.get("GITHUB_OUTPUT");
  const files = [
    ...github ? [{ path: resolve(cwd, github), append: true }] : [],
    ...dotenv === undefined ? [] : [{ path: resolve(cwd, dotenv), append: false }],
  ];
  for (const { path, append } of files) {
    // The folders of a dotenv file are made.
    const folder = append ? dirname(path) : foldersUp(dirname(path)).find(statOf);
    if (!statOf(path)?.isDirectory && folder && statOf(folder)?.isDirectory) continue;
    throw badInput({
      code: "unwritable-file",
      problem: "Cannot write the CI outputs: this is a folder, or is not in one",
      place: { path },
      next: `Correct ${append ? "GITHUB_OUTPUT" : "--dotenv"}`,
    });
  }
  return files;
}
