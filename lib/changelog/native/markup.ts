/** How one markup language spells the few things that a changelog needs. */
export interface Markup {
  bullet: string;
  /** A star that is never markup. */
  star: string;
  heading(level: number, title: string): string;
  /** `label` is markup already. */
  link(label: string, url: string): string;
  strong(markup: string): string;
  /** Text, as markup that shows it as it is. `line` is all of the line that it is a piece of. */
  plain(text: string, line?: string): string;
  code(text: string): string;
  /** Keeps a line of markup from opening a block, such as a heading. */
  atStart(markup: string): string;
  codeBlock(lines: string[], language: string): string;
  /** A block as part of the list item before it, with the line breaks that lead to it. */
  continued(block: string): string;
  /** A list item inside one. */
  nested(markup: string): string;
  /** What stands between inline markup and a letter that touches it. */
  joint?: string;
}

const entity = (mark: string): string => `&#${mark.charCodeAt(0)};`;
const slashed = (marks: string): string => marks.replace(/./g, "\\$&");
const indented = (block: string, by: string): string => block.replace(/^(?=.)/gm, by);
/** A line with none of these needs no care in any markup, and most have none. */
const PUNCTUATION = /[\\`*_~<&[\]{|+#^!"%@=?-]/;

function withoutHtml(text: string): string {
  return text.replace(/&(?=#?\w+;)/g, "&amp;").replace(/<(?=[^\s=])/g, "&lt;");
}

/** Whether a line has a run of this mark that could open emphasis, and a later one that could close it. */
function pairsUp(mark: string, line: string): boolean {
  const runs = [...line.matchAll(/\*+|~+|_+/g)].filter(([run]) => run[0] === mark);
  const facing = (inner = " ", outer = " "): boolean =>
    inner !== " " && (mark !== "_" || !/[\p{L}\p{N}]/u.test(outer));
  const opener = runs.findIndex(({ 0: run, index }) => facing(line[index + run.length], line[index - 1]));
  return opener >= 0 &&
    runs.slice(opener + 1).some(({ 0: run, index }) => facing(line[index - 1], line[index + run.length]));
}

/** A line is written in many pieces, and is read only for the first. */
let pairs = { line: "", marks: [] as string[] };

function pairedIn(line: string): string[] {
  if (pairs.line !== line) {
    pairs = { line, marks: ["*", "~", "_"].filter((mark) => line.includes(mark) && pairsUp(mark, line)) };
  }
  return pairs.marks;
}

function markdownText(text: string, line = text): string {
  if (!PUNCTUATION.test(text)) return text;
  const paired = /[*~_]/.test(text) ? pairedIn(line) : [];
  const escaped = text.replace(/\\(?=[!-/:-@[-`{-~]|$)|`|(?<=\])[([]/g, "\\$&")
    .replace(/\*+|~+|_+/g, (run, at: number, whole: string) => {
      const around = (whole[at - 1] ?? "!") + (whole[at + run.length] ?? "!");
      const isInert = around === "  " || run[0] === "_" && /^[\p{L}\p{N}]{2}$/u.test(around);
      return isInert || !paired.includes(run[0]!) ? run : slashed(run);
    });
  return withoutHtml(escaped);
}

function ticksAround(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

const markdown: Markup = {
  bullet: "-",
  star: "\\*",
  heading: (level, title) => `${"#".repeat(Math.min(level, 6))} ${title}`,
  link: (label, url) => `[${label}](${url})`,
  strong: (markup) => `**${markup}**`,
  plain: markdownText,
  code(text) {
    const edge = ticksAround(text, 1);
    return text.includes("`") ? `${edge} ${text} ${edge}` : edge + text + edge;
  },
  atStart: (markup) =>
    markup.replace(/^(?=(?:#+|[-+*])(?: |$)|>|~~~|([-=_*])(?: *\1)+ *$|\[[^\]]*\]:|\[[ xX]\] )/, "\\")
      .replace(/^(\d+)(?=[.)](?: |$))/, "$1\\"),
  codeBlock(lines, language) {
    const fence = ticksAround(lines.join("\n"), 3);
    return [fence + language, ...lines, fence].join("\n");
  },
  continued: (block) => `\n\n${indented(block, "  ")}`,
  nested: (markup) => `\n  - ${markup}`,
};

/** A title with a line of `mark` under it, and over it too if asked. Wide characters take two columns. */
export function adorned(title: string, mark: string, overlined = false): string {
  const line = mark.repeat(
    Math.max(4, title.length + (title.match(/[\u1100-\ud7ff\uf900-\uff60]/g)?.length ?? 0)),
  );
  return [...overlined ? [line] : [], title, line].join("\n");
}

export const ADORNMENTS = ["=", "-", "~", "^", '"', "+"];

const rst: Markup = {
  bullet: "-",
  star: "\\*",
  heading: (level, title) => adorned(title, ADORNMENTS[level - 1] ?? "'"),
  link: (label, url) => `\`${label} <${url}>\`__`,
  strong: markdown.strong,
  plain: (text) => text.replace(/[\\`]|(?<![\p{L}\p{N}])[*|](?! )|_(?![\p{L}\p{N}])|(?<=:):$/gu, "\\$&"),
  code: (text) => text.includes("``") ? rst.plain(text) : `\`\`${text}\`\``,
  atStart: (markup) =>
    markup.replace(
      /^(?=[-+*•|](?: |$)|\.\.|:|>>>|--?\w|([!-/:-@[\]^{-~])\1+$|\(?(?:\d+|[A-Za-z#])[.)] )/,
      "\\",
    ),
  codeBlock: (lines) => `::\n\n${indented(lines.join("\n"), "    ")}`,
  continued: markdown.continued,
  nested: (markup) => `\n\n  - ${markup}`,
  joint: "\\ ",
};

const asciidoc: Markup = {
  bullet: "*",
  star: entity("*"),
  heading: (level, title) => `${"=".repeat(Math.min(level, 6))} ${title}`,
  // Dots and dashes in a bare address would be set as typography.
  link: (label, url) => `${/\.\.\.|--/.test(url) ? `link:++${url}++` : url}[${label}]`,
  strong: markdown.strong,
  plain: (text) =>
    text.replace(
      /&(?=#?\w+;)|`|([*_#+])(?=\1)|(?<![\p{L}\p{N}])[*_#+](?=[^\s\d])|[\^~](?=\S{1,200}[\^~])|#(?!\w)|(?<=[a-z]):(?=[^\s:/]|\/[^/])|\{(?=[\w:-]+\})|(?<=\S)\[|<(?=<)|\((?=\()|:(?=:(?: |$))|;(?=;(?: |$))|\\$/gu,
      entity,
    ),
  code: (text) => text.includes("+") ? `\`\`${asciidoc.plain(text)}\`\`` : `\`\`+${text}+\`\``,
  atStart: (markup) =>
    markup.replace(/^(?=[-=.:/|>'<]|[*#+](?: |$)|\[.*\]$|\[[ xX*]\] |\d+\. |[A-Z]+: )/, "{empty}"),
  // An indented paragraph is literal, and has no delimiter that its text could forge.
  codeBlock: (lines) => indented(lines.filter((line) => line.trim()).join("\n"), " "),
  continued: (block) => `\n+\n${block}`,
  // A real list would run into the paragraph before it, and take the blocks after it.
  nested: (markup) => `\n+\n• ${markup}`,
};

const textile: Markup = {
  bullet: "*",
  star: entity("*"),
  heading: (level, title) => `h${Math.min(level, 6)}. ${title}`,
  link: (label, url) => `["${label}":${url}]`,
  strong: (markup) => `*${markup}*`,
  plain: (text) =>
    // Any quote could open a link that one of ours closes.
    withoutHtml(text).replaceAll('"', "&quot;").replace(
      /(?<![\p{L}\p{N}])([*_+^~%@!=?-])(?=\S.{0,200}?\1(?![\p{L}\p{N}]))/gu,
      entity,
    ),
  code: (text) => /[@<]/.test(text) ? textile.plain(text) : `@${text}@`,
  atStart: (markup) => markup.replace(/^(?:[*#](?=[*#]* )|[|({]|[a-z](?=[a-z]{0,8}\d*\.\.? ))/, entity),
  codeBlock: (lines) =>
    lines.filter((line) => line.trim()).map((line) => textile.code(line.trim())).join("\n"),
  continued: (block) => `\n${block}`,
  nested: (markup) => `\n** ${markup}`,
};

const OTHERS: Record<string, Markup> = { rst, asciidoc, textile };

export function markupOf(format: string): Markup {
  return OTHERS[format] ?? markdown;
}

export function isMarkdown(format: string): boolean {
  return markupOf(format) === markdown;
}
