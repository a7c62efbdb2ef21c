import type { Commit } from "../../commits/commit.ts";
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

/** What the config leaves out follows the convention, so that `-n STYLE` changes it too. */
export function grouper(
  { config, commits }: Pick<Setup, "config" | "commits">,
): (commits: Commit[]) => Section[] {
  const isConventional = ["commitizen", "conventional"].includes(commits.convention);
  const parse = isConventional && !config.commit_parser
    ? conventionalParser(config)
    : customParser(config, isConventional);
  const titles = new Map(Object.entries(config.change_type_map ?? (isConventional ? TITLES : {})));
  const order: (string | undefined)[] = config.change_type_order ?? ORDER;
  const rank = (title?: string): number => order.includes(title) ? order.indexOf(title) : order.length;

  return (commits) => {
    const sections = new Map<string | undefined, Entry[]>();
    for (const commit of commits) {
      for (const groups of parse(commit.message)) {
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
