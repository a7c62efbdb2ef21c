import type { Link } from "../forges/forge.ts";
import { disk } from "../support/disk.ts";
import { env } from "../support/environment.ts";
import { resolve } from "../support/paths.ts";
import type { Chosen, Entry, WrittenLink } from "./entry.ts";
import type { ChangelogTexts } from "./changelog.ts";

export const RELEASER_FILE = ".gitlab/gitlab-releaser.json";

export interface ReleaserOptions {
  /** The folder that holds `.gitlab`. Absolute. */
  root: string;
  /** The key in `releases`, and the version to find in the changelog. */
  release: string;
  /** A changelog, or a folder that has one. From `root`, which is also the default. */
  changelog?: string;
  allowEmptyNotes?: boolean;
  allowEmptyVariables?: boolean;
}

/** In the words of `ReleaseStep`. What the file leaves out is undefined. */
export interface ReleaserRelease {
  name?: string;
  description?: string;
  tag?: string;
  ref?: string;
  releasedAt?: string;
  links: Link[];
  milestones?: string[];
}

/** GitLab's API has other names than the file, and no `archive`. */
export function apiLink({ name, url, ...link }: WrittenLink): Link {
  const type = link.type ?? link.link_type;
  const path = link.direct_asset_path ?? link.filepath;
  return {
    name,
    url,
    ...type && { link_type: type === "archive" ? "other" : type },
    ...path && { direct_asset_path: path },
  };
}

export async function textsFor(entry: Entry, options: ReleaserOptions): Promise<ChangelogTexts> {
  return await (await import("./changelog.ts")).changelogTexts(entry, disk, {
    path: resolve(options.root, options.changelog ?? "."),
    version: options.release,
    allowEmpty: options.allowEmptyNotes,
  });
}

/** With the environment's variables and the changelog's text in place. */
export async function expandEntry(chosen: Chosen, options: ReleaserOptions): Promise<Entry> {
  const { expandVariables } = await import("./variables.ts");
  const entry = expandVariables(chosen, env, options.allowEmptyVariables);
  return { ...entry, ...await textsFor(chosen.entry, options) };
}
