import type { Release } from "../../changelog/model.ts";

/** The model of a release, as `--json` gives it. */
export function releaseJson(release: Release): Record<string, unknown> {
  return {
    version: release.version?.text ?? null,
    tag: release.tag ?? null,
    date: release.date ?? null,
    previous_tag: release.previousTag ?? null,
    sections: release.sections.map(({ title, entries }) => ({
      title: title ?? null,
      entries: entries.map(({ text, scope, explanation, commit }) => ({
        text,
        scope: scope ?? null,
        explanation: explanation ?? null,
        commit: commit.id,
        author: commit.author,
        email: commit.email,
      })),
    })),
  };
}
