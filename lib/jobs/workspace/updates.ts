import type { Entry, Section, Span } from "../../changelog/model.ts";
import type { Context } from "../context.ts";
import { releasesIn } from "./message.ts";

/** No commit stands behind such an entry while its release is being made. */
const NO_COMMIT = { id: "", parents: [], author: "", email: "" };

/** A package's sections, with an entry for each dependency whose range the release rewrote. */
export function withUpdates(context: Context, span: Span, sections: Section[], title: string): Section[] {
  const recorded = span.commits.toReversed().flatMap(({ message }) => releasesIn(context, message) ?? [])
    .flatMap(({ updates }) => updates);
  const updates = [...recorded, ...span.moment && context.updates || []];
  const entries = [...new Map(updates.map(({ name, version }) => [name, version]))].map(
    ([name, version]): Entry => {
      const text = `Update \`${name}\` to ${version}`;
      return { commit: { ...NO_COMMIT, message: text }, text, fields: { change_type: title } };
    },
  );
  if (entries.length === 0) return sections;
  return sections.some((section) => section.title === title)
    ? sections.map((each) => each.title === title ? { title, entries: [...each.entries, ...entries] } : each)
    : [...sections, { title, entries }];
}
