import { subjectOf } from "../../commits/commit.ts";
import { compilePattern } from "../../support/pattern.ts";
import type { ChangelogConfig } from "../format.ts";

/** A parser's named groups, for one entry. */
export type Groups = Record<string, string | undefined>;
export type Parse = (message: string) => Groups[];

export const BREAKING = "BREAKING CHANGE";

const CHANGE = String.raw`(?:BREAKING[- ]CHANGE|\w+)(?:\(.+\))?!?:`;
/** A listed type, or any other that is marked as breaking. Its groups have no names, which is quicker. */
const HEADER = String.raw`(?:(feat|fix|refactor|perf|BREAKING[- ]CHANGE)|\w+(?=(?:\([^()\r\n]*\))?!))` +
  String.raw`(?:\(([^()\r\n]*)\)|\()?(!)?:\s(.*)`;
const FOOTER = /^BREAKING[- ]CHANGE(?:\(([^()\n]*)\))?(!)?:\s?/;
const BEFORE_FOOTER = /\n(?=BREAKING[- ]CHANGE(?:\([^()\n]*\))?!?:)/;
const TRAILER = /\n(?:[A-Za-z][\w-]*: |[A-Za-z][\w-]* #\d)/;

interface Parts {
  /** The subject, a blank line and the body. */
  whole: string;
  body: string;
}

/** Commitizen reads git's subject, which is the whole first paragraph on one line. */
function partsOf(message: string): Parts {
  const end = message.indexOf("\n");
  if (end < 0) return { whole: message, body: "" };
  // Most messages are in that form already.
  if (message[end + 1] === "\n" && message[end - 1]! > " " && message[end + 2]! > " ") {
    return { whole: message, body: message.slice(end + 2) };
  }
  const gap = /\n[ \t]*\n/.exec(message);
  const subject = message.slice(0, gap?.index).split("\n").map((line) => line.trimEnd()).join(" ");
  const body = gap ? message.slice(gap.index).trim() : "";
  return { whole: body ? `${subject}\n\n${body}` : subject, body };
}

function matcher(source: string, key: string, flags?: string): RegExp {
  return compilePattern(source, { key: `"changelog.${key}"`, flags, anchor: "start" });
}

/** With a parser from the config, or else one that takes each subject and paragraph whole. */
export function customParser({ pattern, commit_parser }: ChangelogConfig, isConventional: boolean): Parse {
  const counts = matcher(pattern || (isConventional ? CHANGE : ""), "pattern");
  const [ofMessage, ofParagraph] = ["m", "ms"].map((flags) =>
    matcher(commit_parser || "(?P<message>.*)", "commit_parser", flags)
  );
  return (message) => {
    const { whole, body } = partsOf(message);
    if (!counts.test(whole)) return [];
    return [ofMessage!.exec(whole), ...body.split("\n\n").map((paragraph) => ofParagraph!.exec(paragraph))]
      .filter((match) => match !== null)
      .map((match) => match.groups ?? {});
  };
}

/** Commitizen's conventional parser, but every change that calls for a major release is listed. */
export function conventionalParser({ pattern }: ChangelogConfig): Parse {
  const counts = matcher(pattern || CHANGE, "pattern");
  const [ofMessage, ofParagraph] = ["", "s"].map((flags) => matcher(HEADER, "commit_parser", flags));
  return (message) => {
    const { whole, body } = partsOf(message);
    const first = header(ofMessage!, whole);
    if (!body.includes(":")) return first && counts.test(whole) ? [first] : [];

    const isCounted = counts.test(whole);
    if (!isCounted && pattern) return [];
    const found = [isCounted ? first : undefined];
    const pieces = body.split("\n\n").flatMap((paragraph) => paragraph.split(BEFORE_FOOTER));
    for (const [at, piece] of pieces.entries()) {
      if (FOOTER.test(piece)) found.push(footer(piece, pieces[at + 1]));
      else if (isCounted) found.push(header(ofParagraph!, piece));
    }
    // A footer with no words is about the subject, which is listed once.
    const wordless = found.find((groups) => groups?.change_type === BREAKING && !groups.message);
    if (wordless) wordless.message = subjectOf(whole).replace(/^\S+: /, "");
    return found.filter((groups) => groups !== undefined);
  };
}

function header(pattern: RegExp, text: string): Groups | undefined {
  const match = pattern.exec(text);
  if (!match) return undefined;
  const type = match[1] && match[1] !== "BREAKING-CHANGE" ? match[1] : BREAKING;
  return { change_type: type, scope: match[2], breaking: match[3], message: match[4] };
}

/** A footer that is alone on its line has its words in the next paragraph. */
function footer(piece: string, next = ""): Groups {
  const [label, scope, breaking] = FOOTER.exec(piece)!;
  const own = piece.slice(label.length);
  const text = own.trim() ? own : !FOOTER.test(next) && /\p{L}/u.test(next) ? `\n${next}` : "";
  const message = text.slice(0, TRAILER.exec(text)?.index).replace(/^\n+/, "");
  return { change_type: BREAKING, scope, breaking, message };
}
