import { type Commit, shortId } from "../../commits/commit.ts";
import { withLineFeeds } from "../../support/line_ends.ts";
import type { Release } from "../model.ts";
import { type Group, groupsOf, merged, textOf } from "./blocks.ts";
import { CATEGORIES } from "./entries.ts";
import { SOURCES } from "./render.ts";

/** A release and the text that we would write under its heading, with the file's line ends. */
export interface Draft {
  release: Release;
  entries: string;
}

export interface Sharing {
  format: string;
  eol: string;
  /** The draft that takes what people wrote about no commit in particular. */
  heir: Draft;
  /** The entries that we may have written of one commit, when it had other company. */
  itemsOf(commit: Commit): string[];
}

const ID = /\b[0-9a-f]{7}(?=[0-9a-f]*\b)/g;
const LINKED = /\[([#!]\d+)\]\(\S+?\)|`([#!]\d+) <\S+>`__|https?:\S+?\[([#!]\d+)\]|\["([#!]\d+)":\S+?\]/g;

/** An entry's words, which stay when its commit is rebased or the remote changes. */
function wordsOf(block: string): string {
  return withLineFeeds(block).trimEnd().replace(SOURCES, " ()").replace(LINKED, "$1$2$3$4")
    .replace(/^[*+] /, "- ");
}

/**
 * Shares out the text under Unreleased, and gives each draft's entries with its share. Entries that we wrote are
 * dropped, as the drafts have them. One that was reworded follows its commit, and takes the place of ours.
 */
export function shared(text: string, drafts: Draft[], sharing: Sharing): Map<Draft, string> {
  const { format, eol, heir } = sharing;
  if (!text.trim()) return new Map(drafts.map((draft) => [draft, draft.entries]));
  const theirs = groupsOf(text, format);
  const ours = new Map(drafts.map((draft) => [draft, groupsOf(draft.entries, format)]));
  const written = new Set([...ours.values()].flat().flatMap(({ blocks }) => blocks.map(wordsOf)));
  const mentioned = new Set(text.match(ID));
  const owners = new Map<string, Draft>();
  for (const draft of drafts) {
    for (const commit of draft.release.commits.filter(({ id }) => mentioned.has(shortId(id)))) {
      if (!owners.has(shortId(commit.id))) owners.set(shortId(commit.id), draft);
      for (const item of sharing.itemsOf(commit)) written.add(wordsOf(item));
    }
  }
  const idOf = (block: string): string | undefined =>
    SOURCES.exec(block)?.[0].match(ID)?.[0] ??
      (/^[-*+] /.test(block) ? block.match(ID)?.findLast((id) => owners.has(id)) : undefined);
  const kept = theirs.map(({ blocks }) => blocks.filter((block) => !written.has(wordsOf(block))));
  const reworded = new Set(kept.flat().flatMap((block) => idOf(block) ?? []));
  const titles = new Set([...ours.values()].flat().map(({ title }) => title));

  return new Map(drafts.map((draft) => {
    const own = ours.get(draft)!.map((group) => ({
      ...group,
      blocks: group.blocks.filter((block) => !reworded.has(idOf(block) ?? "")),
    }));
    const share = theirs.flatMap((group, at): Group[] => {
      const blocks = kept[at]!.filter((block) => (owners.get(idOf(block) ?? "") ?? heir) === draft);
      // A heading goes once we have emptied it, unless it may be someone's own.
      const wasOurs = group.blocks.length > 0 && (titles.has(group.title) || kept[at]!.length === 0);
      const isUsed = own.some(({ title, blocks }) => title === group.title && blocks.length > 0);
      // An empty "Added" waits for the next entries, and would be noise in a release.
      const isBlank = group.blocks.length === 0 &&
        CATEGORIES.some((name) => name.toLowerCase() === group.title);
      const isHome = isBlank ? !draft.release.version : draft === heir;
      const stays = blocks.length > 0 || !group.title || isHome && (isUsed || !wasOurs);
      return stays ? [{ ...group, blocks }] : [];
    });
    return [draft, textOf(merged(share, own, eol), eol)];
  }));
}
