import type { Release } from "../../changelog/model.ts";
import { badInput } from "../../support/errors.ts";
import type { Context } from "../context.ts";
import { openFile, warnOfGuess } from "./file.ts";
import { formatOf, openChangelog, releaseOf, type Selection } from "./setup.ts";
import { defaultVersion, readOneSpan, readStatedSpan, versionOf } from "./single.ts";

export interface Notes {
  text: string;
  release: Release;
}

/**
 * One release's notes. A `version` that has a tag gives that release, and any other gives what HEAD would release
 * under that name. Templates are looked up in `cwd`.
 */
export async function releaseNotes(context: Context, cwd: string, selection: Selection = {}): Promise<Notes> {
  const { writer } = await openChangelog(context, cwd);
  const span =
    await (writer.startOf ? readStatedSpan(context, writer, selection) : readOneSpan(context, selection));
  const release = releaseOf(context, writer, span);
  return { text: await writer.notes(release), release };
}

export interface WrittenNotes {
  version: string;
  title: string;
  notes: string;
}

/** A version's section of the changelog, with the edits planned so far. */
export async function writtenNotes(context: Context, wanted?: string): Promise<WrittenNotes> {
  const { path } = context.project.config.changelog;
  const file = await openFile(context);
  if (file.text === undefined) {
    throw badInput({
      code: "no-changelog",
      problem: "There is no changelog to read",
      place: { path },
      next: "Name it with --file-name or changelog.path, or leave out --from-changelog",
    });
  }
  const text = wanted ?? await defaultVersion(context);
  const version = /^unreleased$/i.test(text) ? text : versionOf(context, text).text;
  const { sectionOf } = await import("../../changelog/sections.ts");
  const section = sectionOf(file.text, version, formatOf(context));
  if (section && file.isGuess && /\P{ASCII}/u.test(section.notes)) warnOfGuess(context, "it is read as");
  if (section) return { version, ...section, notes: section.notes.toWellFormed() };
  throw badInput({
    code: "no-changelog-section",
    problem: `The changelog has no section for ${version}`,
    place: { path },
    next: 'Add one, by hand or with "tagwright changelog", or pass another --version',
  });
}
