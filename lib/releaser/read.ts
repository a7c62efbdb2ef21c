import type { Link } from "../forges/forge.ts";
import { readSource } from "../formats/source.ts";
import { disk } from "../support/disk.ts";
import { join, resolve } from "../support/paths.ts";
import type { Chosen, Entry, WrittenLink } from "./entry.ts";
import type { ChangelogTexts } from "./changelog.ts";

export const RELEASER_FILE = ".gitlab/gitlab-releaser.json";

export interface ReleaserOptions {
  /** The folder that holds `.gitlab`. Absolute. */
  root: string;
  /** The key in `releases`. */
  release: string;
  /** What to find in the changelog, when that is not the key less a leading `v`. */
  version?: string;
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
    version: options.version ?? options.release,
    allowEmpty: options.allowEmptyNotes,
  });
}

/** With the environment's variables and the changelog's text in place. */
export async function expandEntry(chosen: Chosen, options: ReleaserOptions): Promise<Entry> {
  const { expandVariables } = await import("./variables.ts");
  const entry = expandVariables(chosen, (name) => Deno.env.get(name), options.allowEmptyVariables);
  return { ...entry, ...await textsFor(chosen.entry, options) };
}

/** The release that gitlab-releaser's file describes, or undefined when there is no such file. */
export async function readReleaserFile(options: ReleaserOptions): Promise<ReleaserRelease | undefined> {
  const file = readSource(disk, join(options.root, RELEASER_FILE));
  if (!file) return undefined;
  const { namedEntry } = await import("./entry.ts");
  const entry = await expandEntry(await namedEntry(file, options.release), options);
  return {
    name: entry.name,
    description: entry.description,
    tag: entry.tag_name,
    ref: entry.ref,
    releasedAt: entry.released_at,
    links: entry.assets?.links.map(apiLink) ?? [],
    milestones: entry.milestones,
  };
}
