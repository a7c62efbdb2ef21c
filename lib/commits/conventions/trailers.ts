import { nearest } from "../../support/suggest.ts";
import { type Change, subjectChange } from "../changes.ts";
import { capped, type Commit, highest, subjectOf } from "../commit.ts";
import type { CommitsConfig, ConventionType, Fault, LevelMap } from "../convention.ts";
import { withoutMergesAndReverts } from "../counted.ts";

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

interface Value {
  text: string;
  start: number;
  end: number;
}

/** Where the last paragraph starts, the only one that git takes trailers from. The subject's is not one. */
function trailersAt(message: string): number {
  return [...message.matchAll(/\n[ \t]*\n/g)].map((gap) => gap.index + gap[0].length).at(-1) ??
    message.length;
}

function valuesOf(message: string, trailer: string, from = trailersAt(message)): Value[] {
  const key = `${trailer.toLowerCase()}:`;
  const values: Value[] = [];
  let at = from;
  for (const line of message.slice(at).split("\n")) {
    if (line.slice(0, key.length).toLowerCase() === key) {
      const text = line.slice(key.length).trim();
      const end = at + line.trimEnd().length;
      values.push({ text, start: end - text.length, end });
    }
    at += line.length + 1;
  }
  return values;
}

function check(message: string, { trailer }: CommitsConfig, names: string[]): Fault | undefined {
  const values = valuesOf(message, trailer);
  const choices = names.join(", ");
  if (values.length === 0) {
    const [stray] = valuesOf(message, trailer, subjectOf(message).length + 1);
    if (stray) {
      const problem = `"${trailer}:" must stand in the last paragraph, after a blank line`;
      return { problem, start: stray.start, end: stray.end };
    }
    return { problem: `The body needs a last line "${trailer}: CATEGORY", with one of: ${choices}` };
  }
  const wrong = values.find(({ text }) => !names.some((name) => name.toLowerCase() === text.toLowerCase()));
  if (!wrong) return undefined;
  const { text, start, end } = wrong;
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
  const type = valuesOf(commit.message, trailer)[0]?.text.toLowerCase();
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
          highest(valuesOf(message, config.trailer).map(({ text }) => levels.get(text.toLowerCase()))),
          majorVersionZero,
        ),
      counted: withoutMergesAndReverts,
      changesOf: (commit) => changesByTrailer(commit, config.trailer),
      form: async () =>
        (await import("../forms/trailers.ts")).form({
          ...config,
          categories: Object.fromEntries(categories),
        }),
    };
  },
};
