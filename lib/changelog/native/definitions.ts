import type { Splice } from "../../support/splice.ts";
import { comparisonIn, definitionOf, definitionsIn } from "../links.ts";
import type { Release } from "../model.ts";
import { versionInTitle } from "../titles.ts";
import { addressOf, type Layout } from "./render.ts";

export interface Additions {
  /** Newest first. */
  releases: Release[];
  /** The latest tag, if it is new or the file has yet to link to it. */
  latestTag?: string;
  hasUnreleased: boolean;
  /** Whether a version that the file spells so is older than a release. */
  isOlder(version: string, release: Release): boolean;
  eol: string;
}

/** The link definitions of new headings: edits among the file's own, and the lines that go at its end. */
export function definitionEdits(
  text: string,
  added: Additions,
  layout: Layout,
): { edits: Splice[]; last: string[] } {
  const lines = definitionsIn(text);
  // The file's own links know the forge even when the remote does not tell it.
  const { base, dots } = lines.map(comparisonIn).find(Boolean) ?? {};
  const edits: Splice[] = [];
  const last: string[] = [];
  const pending = definitionOf("Unreleased", lines);
  const range = pending && comparisonIn(pending);
  if (range && added.latestTag) {
    edits.push({ start: range.start, end: range.end, text: encodeURI(added.latestTag) });
  }
  if (layout.spelling.links !== "definition") return { edits, last };
  const versions = lines.flatMap((line) =>
    versionInTitle(line.label) ? { line, ...versionInTitle(line.label)! } : []
  );
  const unreleased: Release = { previousTag: added.latestTag, commits: [], sections: [] };
  for (const release of [...added.hasUnreleased ? [unreleased] : [], ...added.releases]) {
    const { previousTag, tag = "HEAD" } = release;
    const label = layout.spelling.label(release);
    const address = base && previousTag
      ? base + encodeURI(previousTag + dots + tag)
      : addressOf(release, layout);
    if (!address || definitionOf(label, lines)) continue;
    const next = versions.find(({ version }) => !release.version || added.isOlder(version, release))?.line;
    if (next) edits.push({ start: next.start, end: next.start, text: `[${label}]: ${address}${added.eol}` });
    else last.push(`[${label}]: ${address}`);
  }
  return { edits, last };
}
