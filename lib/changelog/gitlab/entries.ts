import { type Commit, subjectOf } from "../../commits/commit.ts";
import { trailersOf } from "../../commits/trailers.ts";
import type { Entry, Section } from "../model.ts";

const REVERTS = /\nThis reverts commit ([\da-f]{64}|[\da-f]{40})/i;

/** Of a repeated key the last value wins. */
export function trailerMap(message: string): Map<string, string> {
  return new Map(trailersOf(message).map(({ key, value }) => [key, value]));
}

/** The first line, cut as GitLab cuts it. Ruby counts code points. */
function titleOf(message: string): string {
  const line = subjectOf(message);
  const characters = line.length < 100 ? [] : [...line.slice(0, 200)];
  if (characters.length < 100) return line;
  const space = characters.lastIndexOf(" ", 78);
  return `${characters.slice(0, space < 0 ? 78 : space).join("")}...`;
}

/** The commits that have the trailer and stay unreverted, by title: the configured ones first. */
export function groupByTrailer(commits: Commit[], trailer: string, titles: Map<string, string>): Section[] {
  const groups = new Map<string, Entry[]>(titles.values().map((title) => [title, []]));
  const reverted = new Set<string>();
  for (const commit of commits) {
    const { id, message } = commit;
    // A look-up hashes the id even in an empty set.
    if (reverted.size > 0 && reverted.has(id)) continue;
    const undone = REVERTS.exec(message)?.[1];
    if (undone) reverted.add(undone.toLowerCase());
    const value = message.includes(trailer)
      ? trailersOf(message).findLast(({ key }) => key === trailer)?.value
      : undefined;
    if (value === undefined) continue;
    const title = titles.get(value) ?? value;
    if (!groups.has(title)) groups.set(title, []);
    groups.get(title)!.push({ commit, text: titleOf(message) });
  }
  return [...groups].flatMap(([title, entries]) => entries.length ? [{ title, entries }] : []);
}
