import { escapePattern } from "../support/escape.ts";
import { withLineFeeds } from "../support/line_ends.ts";
import { type Heading, headingsIn, type Line } from "./headings.ts";
import { definitionsIn } from "./links.ts";
import { changelogFormats } from "./table.ts";
import { versionInTitle, withoutAddresses } from "./titles.ts";

/** Whether a title is a dotted version with no more than a date, as against "2.0 migration guide". */
function isPlainRelease({ text }: Heading): boolean {
  return /^\[?v?\d+\.\d[\w.+-]*\]?(?:$| [-(–—/])/.test(withoutAddresses(text));
}

function endOf(heading: Heading, later: Heading[], text: string): number {
  // Some tools give a patch release the level of its own "Bug Fixes", or put it below the minor one's.
  const [first] = later;
  const isFlat = heading.level > 2 && first?.level === heading.level && !/\d/.test(first.text) &&
    !text.slice(heading.next, first.start).trim();
  const ends = (other: Heading): boolean =>
    other.level < heading.level + (isFlat ? 0 : 1) ||
    isPlainRelease(other) && (other.level <= Math.max(heading.level, 2) || /\d{4}-\d\d-/.test(other.text));
  return later.find(ends)?.start ?? text.length;
}

/** One version's title as written, and the text under it with line feeds, less the file's link definitions. */
export function sectionOf(
  text: string,
  version: string,
  format: string,
  topLevel = 1,
): { title: string; notes: string } | undefined {
  const wanted = version.replace(/^v(?=\d)/i, "");
  const own = changelogFormats.find(format)?.sectionOf;
  if (own) return own(text, version) ?? own(text, wanted);
  const whole = new RegExp(`(?<![A-Za-z\\d.+])[vV]?${escapePattern(wanted)}(?![.+-]?[A-Za-z\\d])`);
  const headings = headingsIn(text, format);
  const holders = headings.filter((each) =>
    each.level >= topLevel && whole.test(withoutAddresses(each.text))
  );
  // "Upgrading from 1.0.0" under a later release is not the section of 1.0.0, and nor is the file's title.
  const below = holders.filter(({ level }) => level > 1).sort((a, b) => a.level - b.level);
  const heading = holders.find(isPlainReleaseOf(wanted)) ??
    below.find((each) => versionInTitle(each.text)?.version === wanted) ?? below[0];
  if (!heading) return undefined;
  const end = endOf(heading, headings.slice(headings.indexOf(heading) + 1), text);
  const body = withLineFeeds(text.slice(heading.next, end));
  return { title: heading.text, notes: withoutDefinitions(body).replace(/^\s*\n/, "").trimEnd() };
}

function isPlainReleaseOf(version: string): (heading: Heading) => boolean {
  return (heading) => isPlainRelease(heading) && versionInTitle(heading.text)?.version === version;
}

/** One that the notes themselves use stays, as its link would break. */
function withoutDefinitions(body: string): string {
  const definitions = definitionsIn(body);
  const without = (lines: Line[]): string =>
    lines.map((line, at) => body.slice(lines[at - 1]?.next ?? 0, line.start)).join("") +
    body.slice(lines.at(-1)?.next ?? 0);
  const used = new Set(without(definitions).toLowerCase().match(/\[[^[\]]*\]/g));
  return without(definitions.filter(({ label }) => !used.has(`[${label.toLowerCase()}]`)));
}
