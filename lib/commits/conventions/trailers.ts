import { escapePattern } from "../../support/escape.ts";
import { nearest } from "../../support/suggest.ts";
import { type Change, subjectChange } from "../changes.ts";
import { capped, type Commit, highest } from "../commit.ts";
import type { CommitsConfig, ConventionType, Fault, LevelMap } from "../convention.ts";
import { withoutMergesAndReverts } from "../counted.ts";
import { type Trailer, trailersOf } from "../trailers.ts";

/** The categories that GitLab's own changelog uses. */
export const DEFAULT_CATEGORIES: LevelMap = {
  added: "minor",
  fixed: "patch",
  changed: "minor",
  deprecated: "minor",
  removed: "major",
  security: "patch",
  performance: "patch",
  other: "none",
};

function valuesOf(message: string, trailer: string): Trailer[] {
  return trailersOf(message).filter(({ key }) => key.toLowerCase() === trailer.toLowerCase());
}

/** A line of the body that reads as the trailer, but stands where git takes none. */
function strayOf(message: string, trailer: string): Fault | undefined {
  const line = new RegExp(`\\n(${escapePattern(trailer)}:[ \\t]*)(.*)`, "i").exec(message);
  if (!line) return undefined;
  const start = line.index + 1 + line[1]!.length;
  const problem =
    `"${trailer}:" must stand in the last paragraph, after a blank line, with only trailers beside it`;
  return { problem, start, end: start + line[2]!.trimEnd().length };
}

function check(message: string, { trailer }: CommitsConfig, names: string[]): Fault | undefined {
  const values = valuesOf(message, trailer);
  const choices = names.join(", ");
  if (values.length === 0) {
    return strayOf(message, trailer) ??
      { problem: `The body needs a last line "${trailer}: CATEGORY", with one of: ${choices}` };
  }
  const wrong = values.find(({ value }) => !names.some((name) => name.toLowerCase() === value.toLowerCase()));
  if (!wrong) return undefined;
  const { value: text, start, end } = wrong;
  const likely = text ? nearest(text, names) : undefined;
  return {
    problem: `${text ? `Unknown category "${text.slice(0, 40)}"` : "The category is empty"}. ${
      likely ? `Did you mean "${likely}"?` : `Use one of: ${choices}`
    }`,
    start,
    end,
    corrected: likely && message.slice(0, start) + likely + message.slice(end),
  };
}

/** A commit stands under its first category. One that says "none" or "skip" asks not to be listed. */
export function changesByTrailer(commit: Commit, trailer: string): Change[] {
  const type = valuesOf(commit.message, trailer)[0]?.value.toLowerCase();
  return type && !/^(?:none|skip|ignore|no|false)$/.test(type) ? [subjectChange(commit, type)] : [];
}

export const trailers: ConventionType = {
  summary: 'A trailer such as "Changelog: added", whose category decides the level',
  bumper: "trailers",
  create(config) {
    const categories = Object.entries(config.categories ?? DEFAULT_CATEGORIES);
    const names = categories.map(([name]) => name);
    const levels = new Map(
      categories.map(([name, level]) => [name.toLowerCase(), level === "none" ? undefined : level]),
    );
    const width = Math.max(...names.map(({ length }) => length));
    return {
      example: `Add an export to CSV\n\nSupport asked for it.\n\n${config.trailer}: ${names[0] ?? "added"}`,
      schema: `<subject>\n\n<body>\n\n${config.trailer}: ${names.join(" | ")}`,
      info: [
        `The subject is free. The body ends with "${config.trailer}: CATEGORY", which decides the release.`,
        "",
        ...categories.map(([name, level]) =>
          `  ${name.padEnd(width)}  ${level === "none" ? "no release" : level}`
        ),
      ].join("\n"),
      check: (message) => check(message, config, names),
      levelOf: ({ message }, { majorVersionZero }) =>
        capped(
          highest(valuesOf(message, config.trailer).map(({ value }) => levels.get(value.toLowerCase()))),
          majorVersionZero,
        ),
      counted: withoutMergesAndReverts,
      changesOf: (commit) => changesByTrailer(commit, config.trailer),
      form: async () => (await import("../forms/trailers.ts")).form(config),
    };
  },
};
