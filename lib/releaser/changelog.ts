import { readSource } from "../formats/source.ts";
import { badInput } from "../support/errors.ts";
import type { Files } from "../support/files.ts";
import { extname, join } from "../support/paths.ts";
import { report } from "../support/report.ts";
import type { Entry } from "./entry.ts";

const MARKER = "$$CHANGELOG";
const MARKUPS: Record<string, string> = {
  ".rst": "rst",
  ".adoc": "asciidoc",
  ".asciidoc": "asciidoc",
  ".textile": "textile",
};

/** What takes the place of each marker. It is never expanded. */
export type ChangelogTexts = Pick<Entry, "name" | "description">;

export interface SectionWish {
  /** A changelog, or a folder that has one. Absolute. */
  path: string;
  version: string;
  allowEmpty?: boolean;
}

export function usesChangelog({ name, description }: Entry): boolean {
  return name === MARKER || description === MARKER;
}

function changelogIn(files: Files, folder: string): string | undefined {
  const names = files.list(folder).filter(({ name, isFolder }) => !isFolder && /changelog/i.test(name))
    .map(({ name }) => name);
  const name = names.find((each) => each.toLowerCase() === "changelog.md") ?? names[0];
  return name && join(folder, name);
}

export async function changelogTexts(entry: Entry, files: Files, wish: SectionWish): Promise<ChangelogTexts> {
  if (!usesChangelog(entry)) return {};
  const path = changelogIn(files, wish.path) ?? wish.path;
  const file = readSource(files, path);
  if (!file) {
    throw badInput({
      code: "no-changelog",
      problem: `Found no changelog to take ${MARKER} from`,
      place: { path },
      next: "Name it with release-file's --changelog, or for a direct release with changelog.path",
    });
  }
  const { sectionOf } = await import("../changelog/sections.ts");
  const markup = MARKUPS[extname(path).toLowerCase()];
  // A file of any name may hold Markdown. There, as for releaselog, a single "#" is never a release.
  const section = (markup && sectionOf(file.text, wish.version, markup)) ||
    sectionOf(file.text, wish.version, "markdown", 2);
  if (!section) {
    throw badInput({
      code: "no-changelog-section",
      problem: `The changelog has no section for ${wish.version}`,
      place: { path },
      next: markup ? "Add a heading with that version" : 'Add a heading with that version, "##" or deeper',
    });
  }
  const notes = section.notes.trim();
  if (!notes && entry.description === MARKER && !wish.allowEmpty) {
    throw badInput({
      code: "empty-changelog-section",
      problem: `The changelog's section for ${wish.version} is empty`,
      place: { path },
      next: "Write its notes, or run release-file with --allow-empty-changelog-desc",
    });
  }
  if (file.isLegacy) report.warn(`${path} is not valid UTF-8, so it is read as Latin-1`);
  return {
    ...entry.name === MARKER && { name: section.title },
    ...entry.description === MARKER && { description: notes },
  };
}
