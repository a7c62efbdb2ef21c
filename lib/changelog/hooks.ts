import type { Update } from "./format.ts";
import type { Entry, Release, Section } from "./model.ts";

export interface Hooks {
  entry?(entry: Entry): Entry[];
  release?(release: Release): Release;
  file?(text: string, added: string): Promise<string>;
}

/** The plugins' hooks, in the config's order. Each gets what the one before it gave. */
export const changelogHooks: Hooks[] = [];

export function hookEntries(sections: Section[]): Section[] {
  for (const { entry } of changelogHooks) {
    if (!entry) continue;
    sections = sections.map(({ title, entries }) => ({ title, entries: entries.flatMap(entry) }))
      .filter(({ entries }) => entries.length > 0);
  }
  return sections;
}

export function hookRelease(release: Release): Release {
  return changelogHooks.reduce(
    (hooked, hooks) => hooks.release?.(hooked) ?? hooked,
    { ...release, sections: hookEntries(release.sections) },
  );
}

export async function hookFile(update: Update): Promise<Update> {
  let { text } = update;
  for (const { file } of changelogHooks) text = await file?.(text, update.added) ?? text;
  return { text, added: update.added === update.text ? text : update.added };
}
