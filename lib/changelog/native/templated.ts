import { renderTemplate } from "../commitizen/template.ts";
import type { Setup } from "../format.ts";
import { headingsIn } from "../headings.ts";
import { trimmed } from "./blocks.ts";
import type { Layout } from "./render.ts";
import type { Author } from "./update.ts";

/** Writes each release through the user's template. What that puts above the heading is the file's, and left out. */
export function templateAuthor(setup: Setup, { format, spelling }: Layout): Author {
  return {
    async write(release) {
      if (!release.version && release.sections.length === 0) {
        return { heading: spelling.release(release), entries: "" };
      }
      const text = await renderTemplate([release], setup);
      const name = release.version?.text.replace(/^v/, "").toLowerCase() ?? "unreleased";
      const own = headingsIn(text, format).find((each) => each.text.toLowerCase().includes(name));
      return {
        // Without a heading, the next run could not tell that the release is there.
        heading: own ? text.slice(own.start, own.end) : spelling.release(release),
        entries: trimmed(text.slice(own?.next ?? 0).replace(/^\s*\n/, "")),
      };
    },
    finish: (_, entries) => entries,
    itemsOf: () => [],
  };
}
