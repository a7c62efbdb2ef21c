import { badInput } from "../support/errors.ts";
import { shellQuote } from "../support/escape.ts";
import type { ChangelogTexts } from "./changelog.ts";
import type { Entry } from "./entry.ts";

/** What release-cli's `create-from-file` reads. */
export function releaseJson(entry: Entry): string {
  const data = {
    "name": entry.name,
    "description": entry.description,
    "tag-name": entry.tag_name,
    "ref": entry.ref,
    "released-at": entry.released_at,
    "assets-link": entry.assets?.links.map((link) => JSON.stringify(link)),
    "milestones": entry.milestones,
  };
  return `${JSON.stringify(data, null, 2)}\n`;
}

/** One shell word, in which `${NAME}` alone is live. */
function template(text: string): string {
  const parts = text.split(/(\$\{[A-Za-z_]\w*\})/);
  return parts.map((part, at) => at % 2 ? `"${part}"` : part && shellQuote(part)).join("") || "''";
}

/** One call of release-cli, which expands the entry's variables when it runs. */
export function releaseScript(entry: Entry, texts: ChangelogTexts): string {
  const flag = (name: string, value: string | undefined, quote = template): string[] => {
    if (!value?.includes("\0")) return value === undefined ? [] : [`--${name} ${quote(value)}`];
    throw badInput({
      code: "bad-value",
      problem: `The release's ${name} holds a NUL character, which no shell can pass on`,
      next: "Remove it, or use --format json",
    });
  };
  const prose = (key: keyof ChangelogTexts): string[] =>
    key in texts ? flag(key, texts[key], shellQuote) : flag(key, entry[key]);
  const words = [
    "release-cli create",
    ...prose("name"),
    ...prose("description"),
    ...flag("tag-name", entry.tag_name),
    ...flag("ref", entry.ref),
    ...flag("released-at", entry.released_at),
    ...entry.assets?.links.flatMap((link) => flag("assets-link", JSON.stringify(link))) ?? [],
    ...entry.milestones?.flatMap((title) => flag("milestone", title)) ?? [],
  ];
  return `#!/bin/sh\n${words.join(" \\\n  ")}\n`;
}
