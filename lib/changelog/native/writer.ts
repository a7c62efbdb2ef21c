import type { Setup, Update, Writer } from "../format.ts";
import { hookEntries } from "../hooks.ts";
import type { Release } from "../model.ts";
import { grouperOf } from "./entries.ts";
import { markupOf } from "./markup.ts";
import { outlineOf } from "./outline.ts";
import { bodyOf, entriesText, itemOf, type Layout } from "./render.ts";
import { spellingOf } from "./spelling.ts";
import { type Author, type File, updated } from "./update.ts";

const KEEP_A_CHANGELOG = "This file follows [Keep a Changelog](https://keepachangelog.com/en/1.1.0/).";

/** The writer of `markdown`, `keepachangelog`, `rst`, `asciidoc` or `textile`. */
export function openWriter(format: string, setup: Setup): Writer {
  const pen = { markup: markupOf(format), site: setup.site };
  const group = grouperOf(setup, format === "keepachangelog");
  const hasTemplate = setup.config.template !== undefined;
  const title = `${pen.markup.heading(1, "Changelog")}\n${
    format === "keepachangelog" ? `\n${KEEP_A_CHANGELOG}\n` : ""
  }`;

  /** A file is read for its releases and then updated, and it may be megabytes long. */
  let last: File | undefined;
  function fileOf(text: string): File {
    if (last?.text === text) return last;
    const outline = outlineOf(text, format, setup.tagging);
    const spelling = spellingOf(text, outline, format, pen);
    return last = { text, outline, layout: { ...pen, format, spelling } };
  }

  function authorOf(layout: Layout): Author {
    return {
      write: (release) =>
        Promise.resolve({ heading: layout.spelling.release(release), entries: entriesText(release, layout) }),
      finish: (release, entries) => bodyOf(release, entries, layout),
      itemsOf: (commit) =>
        hookEntries(group([commit])).flatMap(({ entries }) => entries.map((each) => itemOf(each, layout))),
    };
  }

  async function update(text: string, releases: Release[]): Promise<Update> {
    const file = fileOf(text);
    const author = hasTemplate
      ? (await import("./templated.ts")).templateAuthor(setup, file.layout)
      : authorOf(file.layout);
    return await updated(file, releases, author, setup);
  }

  const byTemplate = async (releases: Release[]): Promise<string> =>
    await (await import("../commitizen/template.ts")).renderTemplate(releases, setup);

  return {
    group,
    render: async (releases) =>
      hasTemplate ? await byTemplate(releases) : (await update(title, releases)).text,
    notes(release) {
      if (hasTemplate) return byTemplate([release]);
      const { layout } = fileOf(title);
      // Notes stand alone, with no definitions below them.
      const spelling = { ...layout.spelling, links: "line" } as const;
      const body = bodyOf(release, entriesText(release, layout), { ...layout, spelling });
      return body && `${body}\n`;
    },
    released: (text) => fileOf(text).outline.releases.flatMap(({ version }) => version ?? []),
    update: (text, releases) => update(text.trim() ? text : title, releases),
  };
}
