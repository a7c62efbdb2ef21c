import { type Change, subjectChange } from "../../commits/changes.ts";
import type { Commit } from "../../commits/commit.ts";
import { withoutMergesAndReverts } from "../../commits/counted.ts";
import type { Setup } from "../format.ts";
import type { Entry, Section } from "../model.ts";
import { readingOf } from "./reading.ts";
import { requestsOf, SQUASHED } from "./requests.ts";

const BREAKING = "Breaking changes";
export const CATEGORIES = ["Added", "Changed", "Deprecated", "Removed", "Fixed", "Security"];
const CATEGORY_OF_TYPE = new Map([
  ...CATEGORIES.map((title) => [title.toLowerCase(), title] as const),
  ...Object.entries({ feat: "Added", minor: "Added", fix: "Fixed", patch: "Fixed", deprecate: "Deprecated" }),
]);
/** Commits about a release or about other commits, and not about the product. */
const HOUSEKEEPING =
  /^(?:(?:fixup|squash|amend)! |Merge (?:branch|pull request|remote-tracking|tag) |chore\(release\): |(?:bump|release): |Add changelog for version |(?:(?:release|bump|prepare) (?:version )?(?:to )?|version )?v?\d+\.\d\S*(?:\n|$))/i;
const SKIP_CI = / ?\[(?:skip ci|ci skip|no ci)\]/gi;
const CLOSES = /\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):? +#\d+(?:(?:,| and|, and)? +#\d+)*/gi;

/** Keep a Changelog has six categories, and every type falls in one. */
function categoryOf({ type = "", text, breaking }: Change): string {
  if (!CATEGORIES.some((title) => title.toLowerCase() === type)) {
    if (/^deprecate\b/i.test(text)) return "Deprecated";
    if (/^(?:remove|drop)\b/i.test(text) && (breaking || type === "feat")) return "Removed";
    if (breaking) return "Changed";
  }
  return CATEGORY_OF_TYPE.get(type) ?? "Changed";
}

function entryOf(commit: Commit, change: Change, request: string | undefined): Entry {
  const text = change.text.replace(SKIP_CI, "").trim();
  const named = (reference: string): boolean => new RegExp(`${reference}\\b`).test(text);
  const issues = commit.message.includes("#") && commit.message.match(CLOSES)?.join().match(/#\d+/g) || [];
  const closes = issues.length > 0 && [...new Set(issues)].filter((issue) => !named(issue)).join(" ");
  const repeats = change.explanation?.replace(/\.$/, "").toLowerCase() === text.toLowerCase();
  return {
    commit,
    text,
    scope: change.scope,
    explanation: repeats ? undefined : change.explanation,
    fields: {
      change_type: change.type ?? null,
      breaking: change.breaking ? "!" : null,
      requests: SQUASHED.exec(text)?.[1] ?? (request && !named(request) ? request : null),
      closes: closes || null,
    },
  };
}

/** Of repeats, which come newest first, the oldest stays and takes the references of the others. */
function add(group: Map<string, Entry>, entry: Entry): void {
  const key = `${entry.scope}\n${entry.text.replace(SQUASHED, "")}\n${entry.explanation}`.toLowerCase();
  const later = group.get(key)?.fields;
  for (const field of later ? ["requests", "closes"] : []) {
    const both = `${entry.fields![field] ?? ""} ${later![field] ?? ""}`.match(/\S+/g);
    entry.fields![field] = [...new Set(both)].join(" ") || null;
  }
  group.set(key, entry);
}

/** Breaking entries first, then each scope together. Within those, the order of history stays. */
function byWeight(a: Entry, b: Entry): number {
  const left = a.scope?.toLowerCase() ?? "";
  const right = b.scope?.toLowerCase() ?? "";
  return Number(!a.fields?.breaking) - Number(!b.fields?.breaking) ||
    Number(left > right) - Number(left < right);
}

/** The function that turns one release's commits, newest first, into its sections. */
export function grouperOf(setup: Setup, hasCategories: boolean): (commits: Commit[]) => Section[] {
  const { changesOf, sections, order } = readingOf(setup);
  const { change_type_map = {}, change_type_order = [] } = setup.config;
  const renamed = new Map(Object.entries(change_type_map));
  const listed = sections && new Map(Object.entries(sections));
  const plainTitle = (type: string): string =>
    renamed.get(type) ?? listed?.get(type) ?? type.charAt(0).toUpperCase() + type.slice(1);
  const titleOf = (change: Change): string => {
    if (hasCategories) return renamed.get(change.type ?? "") ?? categoryOf(change);
    return change.breaking ? renamed.get("BREAKING CHANGE") ?? BREAKING : plainTitle(change.type ?? "");
  };
  const isListed = ({ type, breaking }: Change): boolean =>
    breaking || !type || !listed || listed.has(type) || renamed.has(type);
  // Entries with no title lead, as after a heading they would seem to be under it.
  const titles = [
    "",
    ...hasCategories ? [] : [titleOf({ text: "", breaking: true })],
    ...change_type_order,
    ...hasCategories ? CATEGORIES : order.map(plainTitle),
    ...renamed.values(),
  ];
  const rank = (title: string): number => titles.includes(title) ? titles.indexOf(title) : titles.length;

  return (commits) => {
    const counted = withoutMergesAndReverts(commits).filter(({ message }) => !HOUSEKEEPING.test(message));
    const read = counted.map(changesOf);
    // A release from before the convention would otherwise seem to hold nothing.
    const isFreeForm = read.every((changes) => !changes);
    const requests = requestsOf(commits);
    const groups = new Map<string, Map<string, Entry>>();
    counted.forEach((commit, at) => {
      for (const change of isFreeForm ? [subjectChange(commit, undefined)] : read[at] ?? []) {
        if (!isListed(change)) continue;
        // A look-up hashes the id even in an empty map.
        const entry = entryOf(commit, change, requests.size > 0 ? requests.get(commit.id) : undefined);
        if (!entry.text) continue;
        const title = titleOf(change);
        const group = groups.get(title) ?? groups.set(title, new Map()).get(title)!;
        add(group, entry);
      }
    });
    return [...groups].sort(([a], [b]) => rank(a) - rank(b) || (a < b ? -1 : 1)).map(([title, group]) => ({
      title: title || undefined,
      entries: [...group.values()].sort(byWeight),
    }));
  };
}
