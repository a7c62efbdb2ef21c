import { shortId } from "../../commits/commit.ts";
import { pageOf } from "../../forges/site.ts";
import type { Entry, Release, Section } from "../model.ts";
import { SQUASHED } from "./requests.ts";
import { explained, inline, type Pen, reference } from "./prose.ts";

/** How a file spells its parts. */
export interface Spelling {
  bullet: string;
  release(release: Release): string;
  section(title: string): string;
  /** Where a release's compare link goes: in its heading, a definition at the file's end, or its last line. */
  links: "heading" | "definition" | "line";
  /** The name that a heading's link definition has. */
  label(release: Release): string;
}

export interface Layout extends Pen {
  format: string;
  spelling: Spelling;
}

/** The end of an entry's first line, which names its commit. It marks an entry as ours. */
export const SOURCES =
  / \((?:\["?|`|\S+\[)?[0-9a-f]{7}\b(?:[^\s,]*| <\S+)(?:, (?:closes )?\S*[#!]\d+(?:[^\s,]*| <\S+))*\)$/m;

function sourcesOf({ commit, fields }: Entry, pen: Pen): string {
  const id = shortId(commit.id);
  let text = pen.site ? pen.markup.link(id, pageOf(pen.site, "commit", commit.id)) : id;
  const listed = (names: string, areRequests: boolean): string =>
    names.split(" ").map((name) => reference(name, pen, areRequests)).join(", ");
  if (fields?.requests) text += `, ${listed(fields.requests, true)}`;
  if (fields?.closes) text += `, closes ${listed(fields.closes, false)}`;
  return text;
}

export function itemOf(entry: Entry, layout: Layout): string {
  const { markup, spelling, format } = layout;
  const mark = format === "keepachangelog" && entry.fields?.breaking ? `${markup.strong("Breaking:")} ` : "";
  const scope = entry.scope?.trim() ? `${markup.strong(scopeOf(entry.scope, layout))} ` : "";
  const text = inline(entry.text.replace(SQUASHED, ""), layout);
  const line = `${spelling.bullet} ${mark + scope ? mark + scope + text : markup.atStart(text)}`;
  if (!entry.commit.id) return line;
  return `${line} (${sourcesOf(entry, layout)})${
    entry.explanation ? explained(entry.explanation, layout) : ""
  }`;
}

/** Strong text cannot hold other markup in every language, and a lone star would end it. */
function scopeOf(scope: string, { markup }: Pen): string {
  const text = inline(`${scope.replaceAll("`", "")}:`, { markup });
  return text.replace(/\\.|\*/g, (mark) => mark === "*" ? markup.star : mark);
}

function sectionText({ title, entries }: Section, layout: Layout): string {
  const { markup, spelling } = layout;
  const items = entries.map((entry) => itemOf(entry, layout));
  const list = items.join(items.some((item) => item.includes("\n\n")) ? "\n\n" : "\n");
  return title ? `${spelling.section(markup.atStart(inline(title, { markup })))}\n\n${list}` : list;
}

export function entriesText(release: Release, layout: Layout): string {
  return release.sections.map((section) => sectionText(section, layout)).join("\n\n");
}

/** The page that shows a release's changes. */
export function addressOf({ tag, previousTag }: Release, { site }: Pen): string | undefined {
  if (!site) return undefined;
  if (previousTag) return pageOf(site, "compare", `${previousTag}...${tag ?? "HEAD"}`);
  return tag && pageOf(site, "tag", tag);
}

/** All that stands under a release's heading, given its entries. */
export function bodyOf(release: Release, entries: string, layout: Layout): string {
  if (!release.version) return entries;
  const { markup, spelling } = layout;
  const address = spelling.links === "line" && release.previousTag && addressOf(release, layout);
  const link = address &&
    markup.link(`All changes since ${inline(release.previousTag!, { markup })}`, address);
  return paragraphs([entries || "No notable changes.", link]);
}

export function paragraphs(blocks: (string | false | undefined)[], eol = "\n"): string {
  return blocks.filter(Boolean).join(eol + eol);
}
