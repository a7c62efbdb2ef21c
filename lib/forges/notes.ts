import { report } from "../support/report.ts";
import type { Link } from "./forge.ts";

const LINKS_MARK = "<!-- tagwright: links -->";

function destination(url: string): string {
  return url.replace(/[\s<>()\\]/g, (mark) => ({ "(": "%28", ")": "%29" })[mark] ?? encodeURIComponent(mark));
}

/** At most `limit` characters. A longer text ends after a whole line if it can, and says where the rest is. */
export function cutText(text: string, limit: number, moreAt?: string): string {
  if (text.length <= limit) return text;
  const ending = `\n\n… ${moreAt ? `[Read the rest](${destination(moreAt)})` : "The rest did not fit."}\n`;
  // Leaves room to close a code block, which would swallow the link.
  const room = Math.max(0, limit - ending.length - 20);
  const lineEnd = text.lastIndexOf("\n", room);
  const kept = text.slice(0, lineEnd > room / 2 ? lineEnd : room).replace(/[\ud800-\udbff]$/, "");
  let open = "";
  for (const [, fence] of kept.matchAll(/^ {0,3}(`{3,19}|~{3,19})/gm)) {
    open = !open ? fence! : fence!.startsWith(open) ? "" : open;
  }
  return kept + (open && `\n${open}`) + ending;
}

/** As `cutText`, with a warning. */
export function fitted(text: string, limit: number, moreAt?: string): string {
  if (text.length > limit) report.warn(`A text of ${text.length} characters is cut to the forge's limit`);
  return cutText(text, limit, moreAt);
}

/** Notes apart from the list of links that `joinLinks` put under them, and that list's lines. */
export function splitLinks(body: string): { notes: string; lines: string[] } {
  const [notes = "", list] = body.split(LINKS_MARK);
  if (list === undefined) return { notes, lines: [] };
  return { notes: notes.trimEnd(), lines: list.split(/\r?\n/).filter((line) => line.startsWith("- [")) };
}

/** What goes under the notes on a forge that has no links. A link replaces the line with its name. */
export function joinLinks(lines: string[], links: Link[]): string {
  const added = links.map(({ name, url }) =>
    `- [${name.replace(/\s+/g, " ").replace(/[\\[\]<>`*_&]/g, "\\$&")}](${destination(url)})`
  );
  const byName = new Map([...lines, ...added].map((line) => [line.slice(0, line.lastIndexOf("](")), line]));
  return byName.size ? `\n\n${LINKS_MARK}\n### Links\n\n${[...byName.values()].join("\n")}\n` : "";
}
