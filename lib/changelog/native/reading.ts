import { type Change, subjectChange } from "../../commits/changes.ts";
import { type Commit, subjectOf } from "../../commits/commit.ts";
import { changesByTrailer, DEFAULT_CATEGORIES } from "../../commits/conventions/trailers.ts";
import { compilePattern } from "../../support/pattern.ts";
import type { Setup } from "../format.ts";

/** How commits become changes: the convention's way, unless a setting takes its place. */
export interface Reading {
  changesOf(commit: Commit): Change[] | undefined;
  /** The types that are listed, and their titles. Absent when every type is. */
  sections?: Record<string, string>;
  /** The types that come first. */
  order: string[];
}

function byParser(source: string): Reading["changesOf"] {
  const parser = compilePattern(source, { key: "changelog.commit_parser", anchor: "start", flags: "m" });
  return (commit) => {
    const match = parser.exec(commit.message);
    if (!match) return [];
    const { change_type, scope, message, breaking } = match.groups ?? {};
    const change = subjectChange(commit, change_type, Boolean(breaking));
    return [{ ...change, scope: scope || undefined, text: subjectOf(message?.trim() || change.text) }];
  };
}

function unfiltered({ config, commits, convention }: Setup): Reading {
  const { trailer, match, commit_parser } = config;
  const order = Object.keys(commits.categories ?? DEFAULT_CATEGORIES).map((name) => name.toLowerCase());
  if (trailer) return { changesOf: (commit) => changesByTrailer(commit, trailer), order };
  if (commit_parser) return { changesOf: byParser(commit_parser), order: [] };
  if (match !== undefined || !convention.changesOf) {
    return { changesOf: (commit) => [subjectChange(commit, undefined)], order: [] };
  }
  const { changesOf, sections } = convention;
  return { changesOf: changesOf.bind(convention), sections, order: sections ? Object.keys(sections) : order };
}

export function readingOf(setup: Setup): Reading {
  const reading = unfiltered(setup);
  const { match, pattern } = setup.config;
  const subjects = match && compilePattern(match, { key: "changelog.match" });
  const messages = pattern && compilePattern(pattern, { key: "changelog.pattern", anchor: "start" });
  const passes = ({ message }: Commit): boolean =>
    (!subjects || subjects.test(subjectOf(message))) && (!messages || messages.test(message));
  return { ...reading, changesOf: (commit) => passes(commit) ? reading.changesOf(commit) : [] };
}
