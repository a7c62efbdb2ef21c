import { extname } from "../../support/paths.ts";
import type { Setup } from "../format.ts";
import type { Entry, Release } from "../model.ts";
import { followsCommitizen } from "../table.ts";
import { builtInTemplate, titleOf } from "./layout.ts";
import { markupOf, MARKUPS } from "./markups.ts";
import { includedTemplate, type Template, userTemplate } from "./sources.ts";

function entryData({ commit, text, scope, explanation, fields }: Entry, { config }: Setup): unknown {
  // In Commitizen's style an entry has the parser's groups and no others.
  const own = followsCommitizen(config, config.format ?? "markdown")
    ? undefined
    : { message: text, scope: scope ?? null, explanation: explanation ?? null };
  return {
    sha1: commit.id,
    parents: commit.parents,
    author: commit.author,
    author_email: commit.email,
    ...own,
    ...fields,
  };
}

function templateFor(setup: Setup): Template {
  const { format, path } = setup.config;
  const byPath = Object.values(MARKUPS).find(({ extension }) => extname(path) === `.${extension}`);
  const markup = format === undefined && byPath ? byPath : markupOf(format ?? "markdown");
  return userTemplate(markup, setup) ?? { name: "the built-in template", source: builtInTemplate(markup) };
}

/** Releases through a Jinja template, with Commitizen's variables. */
export async function renderTemplate(
  releases: Release[],
  setup: Setup,
  template: Template = templateFor(setup),
): Promise<string> {
  const { renderJinja } = await import("../../templates/jinja.ts");
  const tree = releases.map((release) => ({
    version: titleOf(release),
    date: release.date ?? "",
    changes: new Map(
      release.sections.map(({ title, entries }) => [
        title ?? null,
        entries.map((entry) => entryData(entry, setup)),
      ]),
    ),
  }));
  const text = await renderJinja({
    ...template,
    data: { incremental: setup.config.incremental, ...setup.config.extras, tree },
    trimBlocks: true,
    load: (name) => includedTemplate(name, setup),
  });
  return text.replace(/^\n+/, "");
}
