import { readSource } from "../../formats/source.ts";
import { apiLink, RELEASER_FILE, type ReleaserRelease } from "../../releaser/read.ts";
import type { Version } from "../../schemes/scheme.ts";
import { disk } from "../../support/disk.ts";
import { join } from "../../support/paths.ts";
import type { Context } from "../context.ts";

/** What `.gitlab/gitlab-releaser.json` says of a tag, with the changelog as the plan will leave it. */
export async function releaserRelease(
  { drafts, project, repo, isInRepository }: Context,
  { name, version }: { name: string; version?: Version },
): Promise<ReleaserRelease | undefined> {
  const root = isInRepository() ? repo().root : project.base;
  const file = readSource(disk, join(root, RELEASER_FILE));
  if (!file) return undefined;
  const { path } = project.config.changelog;
  const planned = drafts.edits().find((edit) => edit.path === path)?.after;
  const [{ namedEntry }, { expandVariables }, { changelogTexts }] = await Promise.all([
    import("../../releaser/entry.ts"),
    import("../../releaser/variables.ts"),
    import("../../releaser/changelog.ts"),
  ]);
  const chosen = await namedEntry(file, name);
  const { tag_name: tag, released_at: releasedAt, assets, ...rest } = expandVariables(
    chosen,
    // A branch's pipeline has no such variable, and the file is written for the tag's.
    (variable) => variable === "CI_COMMIT_TAG" ? name : Deno.env.get(variable),
  );
  // The section that $$CHANGELOG stands for may not be on the disk yet.
  const files = planned ? { list: () => [], read: () => planned } : disk;
  const wish = { path: drafts.read(path) ? path : root, version: version?.text ?? name };
  const texts = await changelogTexts(chosen.entry, files, wish);
  return { ...rest, ...texts, tag, releasedAt, links: assets?.links.map(apiLink) ?? [] };
}
