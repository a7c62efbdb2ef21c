/** A heading has a mark before it, or else a line below it. */
export type HeadingMark = { prefix: string } | { underline: string };

/** How Commitizen spells a changelog in one format. */
export interface Markup {
  extension: string;
  release: HeadingMark;
  section: HeadingMark;
  bullet: string;
  bold: string;
  /** What would start a release's heading in an entry's later lines, and the same as plain text. */
  guards: [string, string][];
  /** What starts a block in which headings are hidden. */
  hiders?: RegExp;
}

export const MARKUPS: Record<string, Markup> = {
  markdown: {
    extension: "md",
    release: { prefix: "## " },
    section: { prefix: "### " },
    bullet: "-",
    bold: "**",
    guards: [["\n## ", "\n\\## "]],
    hiders: /```|~~~|<!--/g,
  },
  rst: {
    extension: "rst",
    release: { underline: "=" },
    section: { underline: "-" },
    bullet: "-",
    bold: "**",
    guards: [["\n==", "\n =="]],
  },
  asciidoc: {
    extension: "adoc",
    release: { prefix: "== " },
    section: { prefix: "=== " },
    bullet: "*",
    bold: "*",
    guards: [["\n== ", "\n == "], ["\n## ", "\n ## "]],
    hiders: /^(?:```|([-./+=*_])\1{3,}$)/gm,
  },
  textile: {
    extension: "textile",
    release: { prefix: "h2. " },
    section: { prefix: "h3. " },
    bullet: "-",
    bold: "*",
    guards: [["\nh2. ", "\n h2. "]],
    hiders: /<pre\b/g,
  },
};

/** The formats that Commitizen lacks are kinds of Markdown. */
export function markupOf(format: string): Markup {
  return Object.hasOwn(MARKUPS, format) ? MARKUPS[format]! : MARKUPS.markdown!;
}
