/** The style `commitizen`: its entries, its layout and its way of updating a file. */
import type { Setup, Writer } from "../format.ts";
import type { Release } from "../model.ts";
import { builtInTemplate, layOut } from "./layout.ts";
import { markupOf } from "./markups.ts";
import { type Mark, outlineOf, versionOfTag } from "./outline.ts";
import { grouper } from "./sections.ts";
import { userTemplate } from "./sources.ts";
import { renderTemplate } from "./template.ts";
import { withNewPart } from "./update.ts";

/** What `--export-template` writes. */
export function templateInUse(format: string, setup: Setup): string {
  const markup = markupOf(format);
  return userTemplate(markup, setup)?.source ?? builtInTemplate(markup);
}

/** The pre-releases at the top of a file whose commits were read again, into a final release. */
function mergedMarks(marks: Mark[], releases: Release[], { config, tagging }: Setup): Set<Mark> {
  const merged = new Set<Mark>();
  if (!config.merge_prerelease) return merged;
  const start = releases.at(-1)?.previousTag;
  const floor = start === undefined ? undefined : versionOfTag(start, tagging);
  for (const mark of marks) {
    if (!mark.version) continue;
    if (!mark.version.isPrerelease || floor && tagging.scheme.compare(mark.version, floor) <= 0) break;
    merged.add(mark);
  }
  return merged;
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
    async update(text, releases) {
      if (!releases.length) return { text, added: "" };
      const marks = outlineOf(text, format, tagging);
      const added = await render(releases, true);
      return { text: withNewPart(text, marks, mergedMarks(marks, releases, setup), added), added };
    },
  };
}
