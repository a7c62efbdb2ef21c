/** The style `commitizen`: its entries, its layout and its way of updating a file. */
import type { Setup, Writer } from "../format.ts";
import type { Release } from "../model.ts";
import { builtInTemplate, layOut } from "./layout.ts";
import { markupOf } from "./markups.ts";
import { type Mark, outlineOf } from "./outline.ts";
import { grouper } from "./sections.ts";
import { userTemplate } from "./sources.ts";
import { renderTemplate } from "./template.ts";
import { withNewPart } from "./update.ts";

/** What `--export-template` writes. */
export function templateInUse(format: string, setup: Setup): string {
  const markup = markupOf(format);
  return userTemplate(markup, setup)?.source ?? builtInTemplate(markup);
}

/** The pre-releases above a file's newest final release. */
function leadingPrereleases(marks: Mark[]): Mark[] {
  const final = marks.findIndex(({ version }) => version && !version.isPrerelease);
  return marks.slice(0, final < 0 ? undefined : final).filter(({ version }) => version);
}

export function openWriter(format: string, setup: Setup): Writer {
  const markup = markupOf(format);
  const template = userTemplate(markup, setup);
  const { config, tagging } = setup;
  const render = (releases: Release[], incremental: boolean): string | Promise<string> =>
    template
      ? renderTemplate(releases, { ...setup, config: { ...config, incremental } }, template)
      : layOut(releases, markup);

  return {
    group: grouper(setup),
    render: (releases) => render(releases, false),
    notes: (release) => render([release], true),
    released: (text) => outlineOf(text, format, tagging).flatMap(({ version }) => version ?? []),
    async update(text, releases, next) {
      if (!releases.length) return { text, added: "" };
      const marks = outlineOf(text, format, tagging);
      const added = await render(releases, true);
      const merges = config.merge_prerelease && next && !next.isPrerelease;
      return {
        text: withNewPart(text, marks, new Set(merges ? leadingPrereleases(marks) : []), added),
        added,
      };
    },
  };
}
