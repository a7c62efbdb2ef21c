/** A plugin's changelog format. The plugin spells one release; placing it in a file is done here. */
import * as v from "valibot";
import type { ChangelogFormat, Setup, Update, Writer } from "../changelog/format.ts";
import type { Release } from "../changelog/model.ts";
import type { Version } from "../schemes/scheme.ts";
import { withLineFeeds } from "../support/line_ends.ts";
import { withoutControls } from "../support/safe_text.ts";
import { filledText } from "../support/shapes.ts";
import { publicRelease } from "./changelog.ts";
import { type Guard, method, oneLine, orNothing } from "./guard.ts";

interface Heading {
  version: string;
  line: string;
  start: number;
}

const FORMAT = v.strictObject({
  summary: oneLine,
  render: method,
  heading: method,
});
const VERSION = orNothing(filledText);

function headingsOf(guard: Guard, text: string): Heading[] {
  return [...text.matchAll(/[^\r\n]+/g)].flatMap(({ 0: line, index: start }) => {
    const version = guard.call("heading", [line], VERSION);
    return version ? { version, line, start } : [];
  });
}

async function openWriter(guard: Guard, setup: Setup): Promise<Writer> {
  const { grouperOf } = await import("../changelog/native/entries.ts");
  const { scheme } = setup.tagging;
  const notes = (release: Release): string =>
    `${withoutControls(guard.call("render", [publicRelease(release)], filledText)).trimEnd()}\n`;
  const marksOf = (text: string): { version: Version; start: number }[] =>
    headingsOf(guard, text).flatMap((heading) => {
      const version = scheme.parse(heading.version);
      return version ? { version, start: heading.start } : [];
    });

  function update(text: string, releases: Release[]): Update {
    const eol = text.includes("\r\n") ? "\r\n" : "\n";
    const marks = marksOf(text);
    const added: string[] = [];
    const before = new Map<number, string[]>();
    for (const release of releases) {
      // A section is never rewritten, so what has no version yet gets none.
      const { version } = release;
      if (!version || marks.some((mark) => scheme.compare(mark.version, version) === 0)) continue;
      const section = notes(release);
      const [own] = marksOf(section);
      if (!own || scheme.compare(own.version, version) !== 0) {
        throw guard.fault(
          `finds no heading in its own text for ${version.text}, so each run would add it again`,
        );
      }
      const at = marks.find((mark) => scheme.compare(mark.version, version) < 0)?.start ?? text.length;
      before.set(at, [...before.get(at) ?? [], section]);
      added.push(section);
    }
    const end = text.length;
    const gap = !text || text.endsWith(eol + eol) ? "" : text.endsWith(eol) ? "\n" : "\n\n";
    for (const [at, sections] of [...before].sort(([a], [b]) => b - a)) {
      const part = at === end ? gap + sections.join("\n") : `${sections.join("\n")}\n`;
      text = text.slice(0, at) + part.replaceAll("\n", eol) + text.slice(at);
    }
    return { text, added: added.join("\n") };
  }

  return {
    group: grouperOf(setup, false),
    render: (releases) => update("", releases).text,
    released: (text) => marksOf(text).map(({ version }) => version),
    notes,
    update,
  };
}

export function adaptFormat(guard: Guard): ChangelogFormat {
  const { summary } = guard.read(FORMAT);
  return {
    summary,
    // Chosen by name alone, as under --no-plugins an extension would silently give Markdown.
    extensions: [],
    open: (setup) => openWriter(guard, setup),
    sectionOf(text, version) {
      const headings = headingsOf(guard, text);
      const at = headings.findIndex((heading) => heading.version === version);
      const own = headings[at];
      if (!own) return undefined;
      const body = text.slice(own.start + own.line.length, headings[at + 1]?.start);
      return { title: own.line, notes: withLineFeeds(body).replace(/^\s*\n/, "").trimEnd() };
    },
  };
}
