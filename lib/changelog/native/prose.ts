import { pageOf, type ProjectSite } from "../../forges/site.ts";
import { oneLine, withoutControls } from "../../support/safe_text.ts";
import type { Markup } from "./markup.ts";

/** What is needed to write commit text in a changelog. */
export interface Pen {
  markup: Markup;
  site?: ProjectSite;
}

/** A code span, an address, or a reference such as `#12`. An address takes all that a renderer would link. */
const TOKEN =
  /(?<!`)(`{1,9})(?!`)(.{1,500}?)(?<!`)\1(?!`)|(?:https?:\/\/|www\.)\S+|(?<=^|[\s(,])[#!][1-9]\d{0,8}(?![\w-])/g;
const TAME_ADDRESS = /^[\w:/.?=&#%+~@,;()-]+$/;
/** Text with none of these is one tidy line that holds no token, as most subjects are. */
const NEEDS_CARE = /[^ -~]|[`#!]|:\/\/|www\.| {2}|^ | $/;
// deno-lint-ignore no-control-regex
const COLOURS = /\x1b\[[0-9;]*[A-Za-z]/g;

/** No terminal escapes, and none of the marks that reorder text on the screen. */
function tamed(text: string): string {
  return withoutControls(text.replace(COLOURS, "")).replace(/[\u202a-\u202e\u2066-\u2069]/g, "");
}

/** `#12` or `!12`, as a link where the forge has such a page. GitHub leads from an issue's to a request's. */
export function reference(name: string, { markup, site }: Pen, isRequest = false): string {
  if (!site || name[0] === "!" && site.kind !== "gitlab") return name;
  const page = name[0] === "!" || isRequest && site.kind === "github" ? "request" : "issue";
  return markup.link(name, pageOf(site, page, name.slice(1)));
}

/** Commit text as one line of markup that shows that text, with its code spans and references kept. */
export function inline(raw: string, pen: Pen): string {
  const { markup } = pen;
  if (!NEEDS_CARE.test(raw)) return markup.plain(raw, raw);
  const text = oneLine(tamed(raw)).replace(/\s+/g, " ").trim();
  let [result, done] = ["", 0];
  const plain = (piece: string): string => markup.plain(piece, text);
  for (const { 0: token, 2: code, index } of text.matchAll(TOKEN)) {
    const isAddress = /^[hw]/.test(token);
    if (isAddress && !TAME_ADDRESS.test(token)) continue;
    result += plain(text.slice(done, index));
    done = index + token.length;
    if (isAddress) result += token;
    else if (code === undefined) result += reference(token, pen);
    else {
      const joint = (next = " "): string => /[\s(),.:;'"/-]/.test(next) ? "" : markup.joint ?? "";
      result += code.trim() ? joint(text[index - 1]) + markup.code(code.trim()) + joint(text[done]) : " ";
    }
  }
  return result + plain(text.slice(done));
}

const FENCE = /^\s*(`{3,}|~{3,})\s*([\w+#-]*)\s*$/;
const ITEM = /^\s*(?:[-*+]|\d{1,3}[.)])\s+/;

/** An explanation's paragraphs, lists and code, as the rest of a list item. */
export function explained(raw: string, pen: Pen): string {
  const { markup } = pen;
  const lines = tamed(raw).split(/[\n\u2028\u2029]/);
  let [result, at] = ["", 0];
  const takeWhile = (fits: (line: string) => boolean): string[] => {
    const from = at;
    while (at < lines.length && fits(lines[at]!)) at++;
    return lines.slice(from, at);
  };
  const addCode = (code: string[], language = ""): void => {
    if (code.some((line) => line.trim())) result += markup.continued(markup.codeBlock(code, language));
  };
  while (at < lines.length) {
    const first = lines[at++]!;
    const [, fence, language] = FENCE.exec(first) ?? [];
    if (fence) {
      addCode(takeWhile((line) => !line.trim().startsWith(fence)), language);
      at++;
    } else if (/^(?: {4}|\t)\s*\S/.test(first) && !ITEM.test(first)) {
      addCode(
        [first, ...takeWhile((line) => /^(?: {4}|\t)/.test(line))].map((line) =>
          line.replace(/^(?: {4}|\t)/, "")
        ),
      );
    } else if (first.trim()) {
      const rest = takeWhile((line) => line.trim() !== "" && !FENCE.test(line) && !ITEM.test(line));
      const words = [first.replace(ITEM, ""), ...rest].map((line) => line.trim()).join(" ");
      const text = markup.atStart(inline(words, pen));
      if (text) result += ITEM.test(first) ? markup.nested(text) : markup.continued(text);
    }
  }
  return result;
}
