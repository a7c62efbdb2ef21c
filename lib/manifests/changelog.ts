import { type Heading, scanHeadings } from "../changelog/headings.ts";
import { comparisonIn, definitionOf, definitionsIn } from "../changelog/links.ts";
import type { SourceFile } from "../formats/source.ts";
import { firstLineEnd } from "../support/line_ends.ts";
import { type Splice, spliced } from "../support/splice.ts";
import type { Slot } from "./manifest.ts";
import { lacksVersion } from "./slot_errors.ts";

const UNRELEASED = /^(\[?)unreleased\b/i;
const RELEASE = /^((?:version |release )?\[?v?)(\d[\w.+!-]*)(?=$|[\]\s:,(])/i;
const DATE = /^\d{4}-\d\d-\d\d$/;

interface Outline {
  unreleased?: Heading;
  latest?: { heading: Heading; lead: string; version: string };
}

function outlineOf(file: SourceFile): Outline {
  let unreleased: Heading | undefined;
  for (const heading of scanHeadings(file.text)) {
    // "### 2 fixes" under Unreleased is one of its entries.
    const isNested = unreleased && heading.level > Math.max(unreleased.level, 2);
    const [, lead = "", version] = RELEASE.exec(heading.text) ?? [];
    if (!version || DATE.test(version) || /\.$/.test(version)) {
      if (UNRELEASED.test(heading.text)) unreleased ??= heading;
      continue;
    }
    const isRelease = isLone(heading, lead, version) || !isNested && version.includes(".");
    if (isRelease && !/\bunreleased\b/i.test(heading.text)) {
      return { unreleased, latest: { heading, lead, version } };
    }
  }
  if (unreleased) return { unreleased };
  throw lacksVersion(
    file,
    "has no heading of a release, and none for Unreleased",
    'Add one, such as "## [Unreleased]" or "## [1.0.0] - 2024-01-31"',
  );
}

/** A version that stands by itself, as against the first word of a title. */
function isLone({ text }: Heading, lead: string, version: string): boolean {
  return lead !== "" || /^(?:$| - | \()/.test(text.slice(version.length));
}

/** Before the first release the version is empty, which `bump VERSION` fills. */
export function findInChangelog(file: SourceFile): Slot[] {
  const { unreleased, latest } = outlineOf(file);
  const start = latest ? latest.heading.textStart + latest.lead.length : unreleased!.textStart;
  const value = latest?.version ?? "";
  return [{ start, end: start + value.length, value }];
}

/** The text with Unreleased's entries under a new release. No existing heading changes. */
export function withRelease(file: SourceFile, version: string, day: string): string {
  const { text } = file;
  const { unreleased, latest } = outlineOf(file);
  if (latest?.version === version) return text;
  const eol = firstLineEnd(text);
  const model = latest?.heading ?? unreleased!;
  const lead = latest?.lead ?? UNRELEASED.exec(model.text)![1]!;
  const label = `${lead.slice(lead.indexOf("[") + 1)}${version}`;
  const name = `${lead}${version}${lead.includes("[") ? "]" : ""}`;
  const title = /\(\d{4}-\d\d-\d\d\)/.test(model.text) ? `${name} (${day})` : `${name} - ${day}`;
  const heading = text.slice(model.start, model.textStart).includes("#")
    ? `${"#".repeat((unreleased ?? model).level)} ${title}`
    : `${title}${eol}${(model.level === 1 ? "=" : "-").repeat(title.length)}`;
  const edit = unreleased
    ? { start: unreleased.end, end: unreleased.end, text: eol + eol + heading }
    : { start: model.start, end: model.start, text: heading + eol + eol };
  return spliced(text, [edit, ...linkEdits(text, { label, version, previous: latest?.version, eol })]);
}

interface NewLink {
  label: string;
  version: string;
  previous: string | undefined;
  eol: string;
}

/** Unreleased now compares from the new tag, and the release takes over the range that it had. */
function linkEdits(text: string, { label, version, previous, eol }: NewLink): Splice[] {
  const definitions = definitionsIn(text);
  const line = definitionOf("Unreleased", definitions);
  const comparison = line && comparisonIn(line);
  if (!comparison) return [];
  const { base, from, dots, start, end } = comparison;
  // The old tag shows how this project spells its tags.
  const tag = previous && from.includes(previous)
    ? from.replace(previous, () => version)
    : `${/^(\D*)\d+\.\d/.exec(from)?.[1] ?? "v"}${version}`;
  const edits = [{ start, end, text: tag }];
  if (definitionOf(label, definitions)) return edits;
  const definition = `${eol}[${label}]: ${base}${from}${dots}${tag}`;
  return [...edits, { start: line.end, end: line.end, text: definition }];
}
