import { type Heading, proseLines } from "../headings.ts";
import type { Release } from "../model.ts";
import { withoutAddresses } from "../titles.ts";
import { adorned, ADORNMENTS, isMarkdown, markupOf } from "./markup.ts";
import type { Outline, Part } from "./outline.ts";
import type { Pen } from "./prose.ts";
import { addressOf, type Spelling } from "./render.ts";

type Spell = (title: string) => string;

/** Writes headings with the marks of one in the file. */
function like({ start, textStart, end }: Heading, text: string): Spell {
  const lines = text.slice(start, end).split(/\r\n?|\n/);
  if (lines.length === 1) return (title) => text.slice(start, textStart).replace(/\(#[^)]*\)/, "") + title;
  const mark = lines.at(-1)!.trim()[0]!;
  return (title) => adorned(title, mark, lines[0]!.trim() === lines.at(-1)!.trim());
}

function headingSpellers(text: string, outline: Outline, format: string): [Spell, Spell] {
  const markup = markupOf(format);
  const tops = [...outline.releases, outline.unreleased ?? []].flat().map(({ heading }) => heading);
  const model = tops.find(({ level }) => level === 2) ?? tops[0];
  const level = model?.level ?? 2;
  const unused = (format === "rst" ? ADORNMENTS : []).filter((mark) =>
    !outline.headings.some(({ end }) => text.slice(0, end).trimEnd().endsWith(mark))
  );
  const at = (depth: number, example?: Heading): Spell => {
    if (format !== "rst") return example ? like(example, text) : (title) => markup.heading(depth, title);
    example ??= outline.headings.find((each) => each.level === depth);
    if (example) return like(example, text);
    const mark = (outline.headings.length > 0 ? unused.shift() : ADORNMENTS[depth - 1]) ?? "'";
    return (title) => adorned(title, mark);
  };
  const isTop = new Set(tops);
  const below = model &&
    outline.headings.find((each) => each.start > model.start && each.level > level && !isTop.has(each));
  return [at(level, model), at(level + 1, below)];
}

/** What stands before a version, and around its date. With no `date` the file's headings have none. */
function patternOf(latest: Part | undefined, isBracketed: boolean): { lead: string; date?: string[] } {
  if (!latest?.name) return isBracketed ? { lead: "[", date: [" - ", ""] } : { lead: "", date: [" (", ")"] };
  const { lead, version } = latest.name;
  const rest = withoutAddresses(latest.heading.text).slice(lead.length + version.length).replace(/^\]/, "");
  const [, before, after = ""] = /^(\W{1,4}|\W+(?:on|released) )\d{4}-\d\d-\d\d(\))?/.exec(rest) ?? [];
  const kept = /[`"*<]|:\/\//.test(lead) ? "" : lead;
  if (before && !/[`"*<]/.test(before)) {
    return { lead: kept, date: [before, before.includes("(") ? ")" : after] };
  }
  return { lead: kept, date: rest ? [" (", ")"] : undefined };
}

/** The spelling of a file's latest release, and the format's own where the file shows none. */
export function spellingOf(text: string, outline: Outline, format: string, pen: Pen): Spelling {
  const [top, section] = headingSpellers(text, outline, format);
  const latest = outline.releases.find(({ version }) => version);
  const isBracketed = format === "keepachangelog" || /^\[.*\]$/.test(outline.unreleased?.heading.text ?? "");
  const { lead, date } = patternOf(latest, isBracketed);
  const hasBrackets = lead.includes("[") && isMarkdown(format);
  const links = !hasBrackets ? "line" : latest?.heading.text.includes("](") ? "heading" : "definition";
  const label = ({ version }: Release): string =>
    version ? lead.slice(lead.indexOf("[") + 1) + version.text.replace(/^v/, "") : "Unreleased";
  const nameOf = (release: Release): string => {
    if (!release.version) return links === "definition" ? "[Unreleased]" : "Unreleased";
    if (!lead.includes("[")) return label(release);
    const address = links === "heading" && addressOf(release, pen);
    const before = lead.slice(0, lead.indexOf("["));
    if (links !== "heading") return `${before}[${label(release)}]`;
    return before + (address ? pen.markup.link(label(release), address) : label(release));
  };
  const from = (latest ?? outline.unreleased)?.heading.next ?? text.length;
  const item = proseLines(text.slice(from, from + 5000), format).find((line) =>
    /^[-*] \w|^[-*] [*`[]\S/.test(line.text)
  );
  return {
    bullet: pen.markup.bullet === "-" && item?.text[0] || pen.markup.bullet,
    release: (release) =>
      top(nameOf(release) + (release.version && release.date && date ? date.join(release.date) : "")),
    section,
    links,
    label,
  };
}
