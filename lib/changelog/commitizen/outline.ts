// Which of a changelog's headings are releases.
import type { Version } from "../../schemes/scheme.ts";
import { type Tagging, versionOfName } from "../../tags/versions.ts";
import { type Heading, headingsIn } from "../headings.ts";
import { markupOf } from "./markups.ts";

export interface Mark extends Heading {
  version?: Version;
  isUnreleased: boolean;
}

const WORD = /[^\s()[\]{}<>,;*`"'|]+/g;
const NUMBERS = /\d\.\d/;
/** Longer than any tag, so that a line of noise costs little. */
const LONGEST_WORD = 300;

/** Whether the last line before `end` is blank, or there is none. */
export function followsBlank(text: string, end: number): boolean {
  let breaks = 0;
  for (let at = end - 1; at >= 0 && breaks < 2; at--) {
    if (text[at] === "\n" || text[at] === "\r" && text[at + 1] !== "\n") breaks++;
    else if (!" \t\r".includes(text[at]!)) return false;
  }
  return true;
}

/** A word, then its ends from each place where a tag could start, as in a link or in "Release-1.2.3". */
function* endsOf(word: string): Generator<string> {
  for (const part of word.split(/\.{2,}/)) {
    for (const { index } of part.matchAll(/^.|(?<=[/_@=#:-])./g)) yield part.slice(index);
  }
}

function versionIn(title: string, tagging: Tagging, format: string): Version | undefined {
  const words = (title.match(WORD) ?? [])
    .filter((word) => word.length <= LONGEST_WORD && /\d/.test(word))
    .map((word) => word.replace(/^_+|[._:]+$/g, "").replace(/:https?:.*/, ""));
  // An AsciiDoc link has its label last.
  if (format === "asciidoc") words.reverse();
  for (const word of words) {
    for (const end of endsOf(word)) {
      const version = versionOfName(end, tagging);
      // A lone number, such as a year or a day, is a version in some schemes.
      if (version && (NUMBERS.test(end) || end === word && version.release.length > 1)) return version;
    }
    const bare = NUMBERS.test(word) ? tagging.scheme.parse(word.replace(/^v/i, "")) : undefined;
    if (bare) return bare;
  }
  return undefined;
}

export function outlineOf(text: string, format: string, tagging: Tagging): Mark[] {
  // An underlined line in the middle of a paragraph comes from a commit's message.
  const standsAlone = ({ start, textStart }: Heading): boolean =>
    format === "rst" || text.slice(start, textStart).trim() !== "" || followsBlank(text, start);
  const marksIn = (shown: string): Mark[] =>
    headingsIn(shown, format).filter(standsAlone).map((heading) => {
      const isUnreleased = /unreleased/i.test(heading.text);
      const version = isUnreleased ? undefined : versionIn(heading.text, tagging, format);
      return { ...heading, isUnreleased, version };
    });
  const marks = marksIn(text);
  const first = marks.find((mark) => mark.isUnreleased || mark.version);
  const { hiders } = markupOf(format);
  if (!first || !hiders) return marks;
  // An entry is one paragraph of a commit, so it may open a code block and never close it.
  // That must not hide the releases below, or they would be dropped as part of the block above.
  const rest = text.slice(first.next);
  const shown = rest.replace(hiders, (hider) => "x".repeat(hider.length));
  return shown === rest ? marks : marksIn(text.slice(0, first.next) + shown);
}
