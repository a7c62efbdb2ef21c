import { readSource } from "../formats/source.ts";
import { emptyPlan, type Plan } from "../plan/plan.ts";
import { disk } from "../support/disk.ts";
import { badInput } from "../support/errors.ts";
import { sameBytes } from "../support/files.ts";
import { join } from "../support/paths.ts";
import { usesChangelog } from "../releaser/changelog.ts";
import { namedEntry, onlyEntry } from "../releaser/entry.ts";
import { releaseJson, releaseScript } from "../releaser/output.ts";
import { expandEntry, RELEASER_FILE, type ReleaserOptions, textsFor } from "../releaser/read.ts";

const JSON_FILE = ".gitlab/release.json";
const SCRIPT_FILE = ".gitlab/release.sh";

export interface FileWish extends ReleaserOptions {
  /** `single` is a script too, made from the one release in `release.json`. */
  form: "json" | "script" | "single";
}

/** The plan has no edit when the file is as it should be. `release` is empty when none was named. */
export async function planReleaseFile(wish: FileWish): Promise<{ plan: Plan; path: string }> {
  const { root, release, form } = wish;
  const input = form === "single" ? JSON_FILE : RELEASER_FILE;
  const file = readSource(disk, join(root, input));
  if (!file) {
    throw badInput({
      code: "no-release-file",
      problem: `There is no ${input} to read`,
      place: { path: join(root, input) },
      next:
        'Run this in the folder that holds .gitlab, or write the file: see "tagwright release-file --help"',
    });
  }
  const single = form === "single" ? await onlyEntry(file) : undefined;
  if (!release && (!single || usesChangelog(single.entry))) {
    throw badInput({
      code: "no-release-name",
      problem: "No release is named, and CI_COMMIT_TAG has no value",
      next: "Pass --release NAME, or run this in a tag's pipeline",
    });
  }
  const chosen = single ?? await namedEntry(file, release);
  const text = form === "json"
    ? releaseJson(await expandEntry(chosen, wish))
    : releaseScript(chosen.entry, await textsFor(chosen.entry, wish));

  const path = join(root, form === "json" ? JSON_FILE : SCRIPT_FILE);
  const edit = { path, before: disk.read(path), after: new TextEncoder().encode(text) };
  return { plan: { ...emptyPlan(), edits: sameBytes(edit.before, edit.after) ? [] : [edit] }, path };
}
