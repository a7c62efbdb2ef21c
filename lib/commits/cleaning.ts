import { withLineFeeds } from "../support/line_ends.ts";

/** git drops the comment that holds this, and all below it. */
export const SCISSORS = " ------------------------ >8 ------------------------";

/** What `core.commentChar=auto` chooses from. */
const AUTOMATIC = /^([#;@!$%^&|:])(?: -{24} >8 -{24})?$/gm;

/** The part of a text, whose lines end in line feeds, above its scissors line. */
function aboveScissors(text: string, comment: string): string {
  const at = `\n${text}\n`.indexOf(`\n${comment}${SCISSORS}\n`);
  return at < 0 ? text : text.slice(0, at);
}

/** A message that was given as text: without `#` lines and what follows the scissors. */
export function cleanText(text: string): string {
  const lines = aboveScissors(withLineFeeds(text), "#").split("\n");
  return lines.filter((line) => !line.startsWith("#")).join("\n").trim();
}

export interface Cleanup {
  /** What starts a comment line, or `auto`. */
  comment: string;
  keepsComments: boolean;
}

/** The text of a message file as git will store it. */
export function cleanFile(text: string, { comment, keepsComments }: Cleanup): string {
  // git's template has a scissors line or an empty comment, and either shows what it chose.
  const start = comment === "auto" ? [...text.matchAll(AUTOMATIC)].at(-1)?.[1] ?? "#" : comment;
  return aboveScissors(text, start).split("\n")
    .filter((line) => keepsComments || !line.startsWith(start))
    .map((line) => line.trimEnd())
    .filter((line, at, lines) => line || lines[at - 1])
    .join("\n").trim();
}
