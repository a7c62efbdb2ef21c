import type { Commit } from "../../commits/commit.ts";
import type { Convention } from "../../commits/convention.ts";
import { conventions } from "../../commits/conventions/table.ts";
import type { Setup } from "../format.ts";
import type { Entry, Section } from "../model.ts";
import { BREAKING, conventionalParser, customParser, type Groups } from "./parsing.ts";

const TITLES = { feat: "Feat", fix: "Fix", refactor: "Refactor", perf: "Perf" };
const ORDER = [BREAKING, ...Object.values(TITLES)];

function entryOf(commit: Commit, groups: Groups): Entry {
  const fields: Record<string, string | null> = {};
  for (const name in groups) if (name !== "change_type") fields[name] = groups[name] ?? null;
  return { commit, text: groups.message ?? "", scope: groups.scope || undefined, fields };
}

/** As Python sorts. JavaScript's own order differs above U+FFFF. */
function byCodePoint(a = "", b = ""): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

/** A plugin's convention has no parser in Commitizen's terms, so its entries stand in for one. */
function groupsBy(
  changesOf: NonNullable<Convention["changesOf"]>,
  listed?: Record<string, string>,
): (commit: Commit) => Groups[] {
  return (commit) =>
    (changesOf(commit) ?? [])
      .filter(({ type, breaking }) => breaking || !type || !listed || Object.hasOwn(listed, type))
      .map(({ type, scope, text, breaking }) => ({
        change_type: breaking ? BREAKING : type,
        scope,
        message: text,
      }));
}

/** What the config leaves out follows the convention, so that `-n STYLE` changes it too. */
export function grouper(
  { config, commits, convention }: Pick<Setup, "config" | "commits" | "convention">,
): (commits: Commit[]) => Section[] {
  const isConventional = ["commitizen", "conventional"].includes(commits.convention);
  const parse = isConventional && !config.commit_parser
    ? conventionalParser(config)
    : customParser(config, isConventional);
  const own = conventions.pluginOf(commits.convention) && !config.commit_parser ? convention : undefined;
  const read = own?.changesOf
    ? groupsBy(own.changesOf, own.sections)
    : ({ message }: Commit) => parse(message);
  const titles = new Map(
    Object.entries(config.change_type_map ?? (isConventional ? TITLES : own?.sections ?? {})),
  );
  const order: (string | undefined)[] = config.change_type_order ??
    (own?.sections ? [BREAKING, ...titles.values()] : ORDER);
  const rank = (title?: string): number => order.includes(title) ? order.indexOf(title) : order.length;

  return (commits) => {
    const sections = new Map<string | undefined, Entry[]>();
    for (const commit of commits) {
      for (const groups of read(commit)) {
        const type = groups.change_type;
        const title = type && (titles.get(type) ?? type);
        if (!sections.has(title)) sections.set(title, []);
        sections.get(title)!.push(entryOf(commit, groups));
      }
    }
    return [...sections]
      .map(([title, entries]) => ({ title, entries }))
      .sort((a, b) => rank(a.title) - rank(b.title) || byCodePoint(a.title, b.title));
  };
}
