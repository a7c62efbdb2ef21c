import { badInput } from "../support/errors.ts";
import { basename } from "../support/paths.ts";
import { Table } from "../support/table.ts";
import type { ChangelogConfig, ChangelogFormat, Setup, Writer } from "./format.ts";

/** Commitizen has no Keep a Changelog layout, and no way to pick commits by a pattern or a trailer. */
export function followsCommitizen({ style, match, trailer }: ChangelogConfig, format: string): boolean {
  return style === "commitizen" && !["keepachangelog", "gitlab"].includes(format) && !match && !trailer;
}

/** A markup that both styles can write. */
function markup(name: string, summary: string, extensions: string[]): ChangelogFormat {
  async function open(setup: Setup): Promise<Writer> {
    const { openWriter } = followsCommitizen(setup.config, name)
      ? await import("./commitizen/writer.ts")
      : await import("./native/writer.ts");
    return await openWriter(name, setup);
  }
  return { summary, extensions, open };
}

export const changelogFormats = new Table<ChangelogFormat>("changelog format", {
  markdown: markup("markdown", "Markdown", ["md", "markdown", "mkd"]),
  keepachangelog: markup("keepachangelog", "Keep a Changelog, with compare links", []),
  rst: markup("rst", "reStructuredText", ["rst"]),
  asciidoc: markup("asciidoc", "AsciiDoc", ["adoc", "asciidoc"]),
  textile: markup("textile", "Textile", ["textile"]),
  gitlab: {
    summary: "As GitLab's changelog API writes it, from commit trailers",
    extensions: [],
    open: async (setup) => await (await import("./gitlab/writer.ts")).openWriter("gitlab", setup),
  },
});

const KEPT = /^#{2,4} +(?:Added|Changed|Fixed|Removed)[ \t]*$|\/\/keepachangelog\.com\//im;
const OWN = /^#{2,4} +(?:Breaking changes|Features|Bug fixes)[ \t]*$/im;

/** Whether a Markdown file has Keep a Changelog's categories or names it, and has none of our own sections. */
export function keepsAChangelog(text: string): boolean {
  return !OWN.test(text) && KEPT.test(text);
}

/** The table's name for the configured format, else for the file's extension or GitLab's config. */
export function formatName(config: ChangelogConfig): string {
  const { format, path, style } = config;
  if (format !== undefined) {
    const name = format.toLowerCase().replace(/^restructuredtext$/, "rst");
    changelogFormats.get(name);
    return name;
  }
  const extension = /\.([^.]+)$/.exec(basename(path))?.[1]?.toLowerCase() ?? "";
  const found = changelogFormats.entries().find(([, { extensions }]) => extensions.includes(extension));
  const mayBeGitlab = style !== "commitizen" && !config.template && !config.match;
  if (config.gitlab_config && mayBeGitlab && (!found || found[0] === "markdown")) return "gitlab";
  if (found || style !== "commitizen") return found?.[0] ?? "markdown";
  throw badInput({
    code: "unknown-changelog-format",
    problem: `The name "${basename(path)}" does not tell the changelog's format`,
    next: `Set changelog_format, or pass --format, to one of: ${changelogFormats.names().join(", ")}`,
  });
}
