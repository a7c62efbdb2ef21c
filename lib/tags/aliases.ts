import type { Version } from "../schemes/scheme.ts";
import { badInput, type Place } from "../support/errors.ts";
import { type Described, Table } from "../support/table.ts";
import type { TagFormat } from "./format.ts";

/** A tag that follows the releases. */
export interface Alias extends Described {
  /** Whether the tag is spelled like a version tag: `v1.2`, not `1.2`. */
  prefixed: boolean;
  /** The alias for a version, without any prefix. */
  text(version: Version): string;
}

function word(text: string, prefixed: boolean): Alias {
  return {
    summary: `The tag "${text}"${prefixed ? ", after the tag prefix" : ""}`,
    prefixed,
    text: () => text,
  };
}

export const aliases = new Table<Alias>("alias", {
  "major": {
    summary: "The first number, as in v1",
    prefixed: true,
    text: ({ release, digits }) => `${(digits ?? release)[0]}`,
  },
  "major.minor": {
    summary: "The first two numbers, as in v1.2",
    prefixed: true,
    text: ({ release, digits }) => [...digits ?? release, 0].slice(0, 2).join("."),
  },
  "string:latest": word("latest", false),
  "string:stable": word("stable", false),
  "string:prefixed:latest": word("latest", true),
  "string:prefixed:stable": word("stable", true),
  "string:WORD": { ...word("WORD", false), summary: "Any other word as a tag" },
  "string:prefixed:WORD": { ...word("WORD", true), summary: "Any other word, after the tag prefix" },
});

export function aliasNamed(name: string, place?: Place): Alias {
  const [, prefixed, text] = /^string:(prefixed:)?([^:]+)$/.exec(name) ?? [];
  if (text && /\d+\.\d+\.\d+/.test(text)) {
    throw badInput({
      code: "bad-alias",
      problem: `The alias "${name}" is spelled like a version tag, and a version tag never moves`,
      place,
      next: 'Use a word, as in "string:latest"',
    });
  }
  return text ? word(text, prefixed !== undefined) : aliases.get(name, place);
}

export function aliasTag(alias: Alias, version: Version, format: TagFormat): string {
  return alias.prefixed ? format.prefixed(alias.text(version)) : alias.text(version);
}
