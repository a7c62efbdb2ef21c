import type { Version } from "../../schemes/scheme.ts";
import { type Tagging, versionOfName } from "../../tags/versions.ts";
import { type Heading, headingsIn } from "../headings.ts";
import { definitionsIn } from "../links.ts";
import { versionInTitle, withoutAddresses } from "../titles.ts";
import { isMarkdown } from "./markup.ts";

/** A heading and the text under it. */
export interface Part {
  heading: Heading;
  end: number;
  /** The version as the heading spells it, and what stands before it there. */
  name?: { lead: string; version: string };
  /** Absent when that is no version of the scheme, such as a date or "0.9". */
  version?: Version;
}

export interface Outline {
  headings: Heading[];
  unreleased?: Part;
  /** In the file's order. */
  releases: Part[];
  /** Where the link definitions that close the file start, or its length. */
  footer: number;
}

const UNRELEASED = /^\W*unreleased\b|^(?=[^\s\d]*\d)\S*\w\W+unreleased\W*$/i;
/** What may follow a version in its heading: nothing, or a mark that sets a date or a name apart. */
const AFTER_VERSION = /^(?:$|[\]`*:,]|\s+(?:[^\p{L}\s]|on |of ))/u;

function footerOf(text: string): number {
  let footer = text.length;
  for (const { start, next } of definitionsIn(text).reverse()) {
    if (text.slice(next, footer).trim()) break;
    footer = start;
  }
  return footer;
}

function versionOf(
  { lead, version }: NonNullable<Part["name"]>,
  tagging: Tagging,
): Version | undefined {
  const word = /[^\s["`]*$/.exec(lead)![0] + version;
  return versionOfName(word, tagging) ?? tagging.scheme.parse(version);
}

export function outlineOf(text: string, format: string, tagging: Tagging): Outline {
  const headings = headingsIn(text, format);
  const footer = isMarkdown(format) ? footerOf(text) : text.length;
  const outline: Outline = { headings, releases: [], footer };
  let open: Part | undefined;
  for (const heading of headings) {
    const title = withoutAddresses(heading.text);
    const name = versionInTitle(title);
    const version = name && versionOf(name, tagging);
    const isInside = open !== undefined && heading.level > open.heading.level;
    const isLone = name && AFTER_VERSION.test(title.slice(name.lead.length + name.version.length));
    // Inside a section, "Node 18.0.0" and "2 fixes" are topics.
    const isRelease = isInside
      ? isLone && /\./.test(name.version) && /^(?:version |release )?\W*v?$/i.test(name.lead)
      : name && (/\d[.-]\d/.test(name.version) || version && isLone);
    const isPending = !outline.unreleased && UNRELEASED.test(title);
    // Some tools give a patch release the level of its own sections.
    const isOwn = isInside || heading.level > 2 && heading.level === open?.heading.level;
    if (isOwn && !isRelease && !isPending) continue;
    if (open) open.end = heading.start;
    open = isPending || isRelease ? { heading, end: footer, name, version } : undefined;
    if (isPending) outline.unreleased = open;
    else if (open) outline.releases.push(open);
  }
  return outline;
}
