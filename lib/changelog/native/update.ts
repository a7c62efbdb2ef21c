import type { Commit } from "../../commits/commit.ts";
import { lineAt } from "../../formats/node.ts";
import type { Scheme, Version } from "../../schemes/scheme.ts";
import { badInput } from "../../support/errors.ts";
import { firstLineEnd, withLineEnds, withLineFeeds } from "../../support/line_ends.ts";
import { type Splice, spliced } from "../../support/splice.ts";
import { hasSameBuild } from "../../tags/versions.ts";
import type { Setup, Update } from "../format.ts";
import { headingsIn } from "../headings.ts";
import type { Release } from "../model.ts";
import { trimmed } from "./blocks.ts";
import { definitionEdits } from "./definitions.ts";
import type { Outline, Part } from "./outline.ts";
import { type Draft, shared } from "./pending.ts";
import { type Layout, paragraphs, SOURCES } from "./render.ts";

/** Writes the parts of a release, with line feeds. */
export interface Author {
  write(release: Release): Promise<{ heading: string; entries: string }>;
  /** All that stands under the heading, once people's text has joined the entries. */
  finish(release: Release, entries: string): string;
  itemsOf(commit: Commit): string[];
}

export interface File {
  text: string;
  outline: Outline;
  layout: Layout;
}

/** Negative when a heading's version is the lower. One outside the scheme goes by its numbers; a date is old. */
function compareTo(name: string, version: Version, scheme: Scheme, parsed = scheme.parse(name)): number {
  if (parsed) return scheme.compare(parsed, version);
  const numbers = /^\d+(?:\.\d+)+/.exec(name)?.[0].split(".") ?? [];
  return numbers.map((number, at) => Number(number) - (version.release[at] ?? 0)).find(Boolean) ?? -1;
}

/** Blocks at an offset, with one blank line between them and the text on either side. */
function insertion(text: string, at: number, blocks: string[], eol: string): Splice {
  const before = withLineFeeds(text.slice(Math.max(0, at - 8), at));
  const lead = at === 0 || before.endsWith("\n\n") ? "" : before.endsWith("\n") ? eol : eol + eol;
  return { start: at, end: at, text: lead + paragraphs(blocks, eol) + (at < text.length ? eol + eol : eol) };
}

/** Under an unclosed fence our sections would be code, and each run would add them again. */
function refuseOpenBlock({ text, outline, layout }: File, path: string): void {
  // No block is open at a heading.
  const from = outline.headings.at(-1)?.start ?? 0;
  const probe = `${text.slice(from)}\n\n${layout.markup.heading(1, "End")}\n`;
  const headings = headingsIn(probe, layout.format);
  if (headings.at(-1)?.next === probe.length) return;
  throw badInput({
    code: "bad-changelog",
    problem: "A code block or a comment in the changelog is never closed, so it hides all that follows",
    place: { path, line: lineAt(text, from + (headings.at(-1)?.start ?? 0)) },
    next: "Close it. It starts after this line",
  });
}

/** The file with the releases that it lacks, and with Unreleased brought up to date. */
export async function updated(
  file: File,
  releases: Release[],
  author: Author,
  setup: Setup,
): Promise<Update> {
  const { text, outline, layout } = file;
  const { unreleased: pending, releases: present, footer } = outline;
  const { scheme } = setup.tagging;
  refuseOpenBlock(file, setup.config.path);
  const eol = firstLineEnd(text);
  const ended = (lines: string): string => eol === "\n" ? lines : withLineEnds(lines, eol);
  const order = (part: Part, { version }: Release): number =>
    compareTo(part.name!.version, version!, scheme, part.version);
  const isOf = (part: Part | undefined, release: Release): boolean =>
    part?.version !== undefined && order(part, release) === 0 &&
    hasSameBuild(part.version, release.version!);
  const missing = releases.filter((each) => each.version && !present.some((part) => isOf(part, each)));
  const next = releases.find(({ version }) => !version) ?? { commits: [], sections: [] };

  const drafts: (Draft & { heading: string })[] = [];
  for (const release of [next, ...missing]) {
    const { heading, entries } = await author.write(release);
    drafts.push({ release, heading: ended(heading), entries: ended(entries) });
  }
  const [open, ...closed] = drafts as [typeof drafts[0], ...typeof drafts];
  // People's text goes to the release that a heading such as "1.2.0 (unreleased)" names, else to one made now.
  const named = closed.find(({ release }) => isOf(pending, release));
  const heir = named ?? closed.find(({ release }) => release.moment) ?? open;
  const old = pending ? text.slice(pending.heading.next, pending.end) : "";
  const bodies = shared(old, drafts, { format: layout.format, eol, heir, itemsOf: author.itemsOf });
  const sectionOf = (draft: typeof open): string => {
    const body = bodies.get(draft)!;
    const rest = author.finish(draft.release, body).slice(body.length);
    return paragraphs([draft.heading, body + ended(rest)], eol);
  };

  const known = present.filter(({ version }) => version);
  const isRising = known.length > 1 &&
    known.every((part, at) => at === 0 || scheme.compare(known[at - 1]!.version!, part.version!) < 0);
  const end = present.at(-1)?.end ?? pending?.end ?? footer;
  const places = new Map<number, string[]>();
  const place = (at: number, section: string): unknown =>
    (places.get(at) ?? places.set(at, []).get(at)!)[isRising ? "unshift" : "push"](section);
  const edits: Splice[] = [];
  const body = bodies.get(open)!;
  const keepsHeading = layout.spelling.links === "definition";
  const isSpent = pending && (named || !body && !keepsHeading && SOURCES.test(old));
  const wantsHeading = (!pending || isSpent) && (body !== "" || layout.format === "keepachangelog");
  if (wantsHeading) {
    place(pending?.end ?? (isRising ? end : present[0]?.heading.start ?? end), sectionOf(open));
  }
  for (const draft of closed) {
    const after = present.find((part) => order(part, draft.release) < 0 !== isRising);
    place(after?.heading.start ?? end, sectionOf(draft));
  }
  const isChanged = pending && body !== trimmed(old.replace(/^\s*[\r\n]/, ""));
  if (pending && (isSpent || isChanged)) {
    const heading = text.slice(pending.heading.start, pending.heading.end);
    const blocks = [...isSpent ? [] : [heading, body], ...places.get(pending.end) ?? []];
    const { start } = pending.heading;
    const fresh = blocks.length > 0
      ? insertion(text, pending.end, blocks, eol).text.replace(/^[\r\n]+/, "")
      : "";
    edits.push({ start, end: pending.end, text: fresh });
    places.delete(pending.end);
  }
  for (const [at, blocks] of places) edits.push(insertion(text, at, blocks, eol));

  const isTop = missing[0] && known.every((part) => order(part, missing[0]!) < 0);
  const links = definitionEdits(text, {
    releases: missing,
    latestTag: next.previousTag ?? (isTop ? missing[0]!.tag : undefined),
    hasUnreleased: wantsHeading || !isSpent && /^\[.*\]$/.test(pending?.heading.text ?? ""),
    isOlder: (name, { version }) => compareTo(name, version!, scheme) < 0,
    eol,
  }, layout);
  let result = spliced(text, [...edits, ...links.edits]);
  if (links.last.length > 0) {
    const gap = footer < text.length && /[\r\n]$/.test(result) ? "" : undefined;
    const lines = links.last.join(eol);
    result += gap === "" ? lines + eol : insertion(result, result.length, [lines], eol).text;
  }
  const added = [...body && (isChanged || wantsHeading) ? [open] : [], ...closed].map(sectionOf);
  return { text: result, added: added.length > 0 ? `${withLineFeeds(paragraphs(added))}\n` : "" };
}
