import type { Commit } from "../commits/commit.ts";
import type { CommitsConfig, Convention } from "../commits/convention.ts";
import type { ProjectSite } from "../forges/site.ts";
import type { Version } from "../schemes/scheme.ts";
import type { Files } from "../support/files.ts";
import type { Described } from "../support/table.ts";
import type { Tagging, TagRef } from "../tags/versions.ts";
import type { OriginSource } from "./gitlab/origins_api.ts";
import type { Release, Section } from "./model.ts";

/** The config's `changelog`. Patterns have Python's syntax, and `path` is absolute. */
export interface ChangelogConfig {
  path: string;
  /** Default: by the path's extension. */
  format?: string;
  /** Whose rules pick the entries, lay them out and update the file. */
  style: "tagwright" | "commitizen";
  /** Only subjects that match are listed, whatever their convention. */
  match?: string;
  /** Entries are grouped by this trailer, whatever their convention. */
  trailer?: string;
  /** Whether an update keeps the file's text. */
  incremental: boolean;
  start_rev?: string;
  merge_prerelease: boolean;
  pattern?: string;
  commit_parser?: string;
  change_type_map?: Record<string, string>;
  change_type_order?: string[];
  /** A Jinja file. */
  template?: string;
  extras: Record<string, unknown>;
  ignored_tag_formats: string[];
  /** GitLab's config file, absolute. */
  gitlab_config?: string;
}

/** All that a writer may know. */
export interface Setup {
  config: ChangelogConfig;
  commits: CommitsConfig;
  convention: Convention;
  tagging: Tagging;
  /** Absent when the remote is no known forge. */
  site?: ProjectSite;
  /** GitLab's API, when there is a token for it. */
  originSource?(): Promise<OriginSource | undefined>;
  files: Files;
  /** A path with its symlinks followed. */
  realPath(path: string): string;
  warn(text: string): void;
  /** Absolute: where templates are looked up, and the top of the repository. */
  cwd: string;
  top: string;
}

/** Turns commits into one kind of changelog. Texts have line feeds, but for a file's own in `update`. */
export interface Writer {
  /** Set where a run adds one version's section, and this picks the tag that it starts after. */
  startOf?(version: string, tags: readonly TagRef[]): TagRef | undefined;
  /** Of one release's commits, newest first. */
  group(commits: Commit[]): Section[];
  /** A whole file, of releases newest first. */
  render(releases: Release[]): string | Promise<string>;
  /** One release, as `show-notes` prints it. */
  notes(release: Release): string | Promise<string>;
  /** The versions that a file has a section for, from its top. Their commits need not be read. */
  released(text: string): Version[];
  /** The file with the releases that it lacks, and the part that is new. A bump gives its version as `next`. */
  update(text: string, releases: Release[], next?: Version): Update | Promise<Update>;
}

export interface Update {
  text: string;
  added: string;
}

export interface ChangelogFormat extends Described {
  /** Without the dot. */
  extensions: string[];
  /** Lazy, so that a run parses one format's code. */
  open(setup: Setup): Promise<Writer>;
  /** Set where the file's headings are not those of a built-in markup. */
  sectionOf?(text: string, version: string): { title: string; notes: string } | undefined;
}
