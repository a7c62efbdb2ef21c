import type { ChangelogConfig } from "../changelog/format.ts";
import type { BumperSpec } from "../commits/bumpers.ts";
import type { CommitsConfig } from "../commits/convention.ts";
import type { ForgeSettings } from "../forges/target.ts";
import type { ManifestSpec } from "../manifests/manifest.ts";
import type { VersionFile } from "../manifests/version_files.ts";
import type { RuleSpec } from "../rules/rule.ts";
import type { SchemeSettings } from "../schemes/configure.ts";
import type { Place } from "../support/errors.ts";

/** The native config, checked and with its defaults. Keys are spelled as in a file; paths are absolute. */
export interface Config {
  scm: ScmConfig;
  project: ProjectConfig;
  commits: CommitsConfig;
  changelog: ChangelogConfig;
  bump: BumpConfig;
  release: ReleaseConfig;
  hooks: HooksConfig;
  plugins: string[];
}

export interface ScmConfig {
  /** Where git runs. */
  root: string;
  remote_name?: string;
  tag_prefix?: string;
  tag_format?: string;
  legacy_tag_formats: string[];
  tag_scope: "all" | "merged";
  version_strategy: "tag" | "branch";
  target_branch?: string;
  /** The manifest to read on the target branch, from the repository's top. Default: the project's first. */
  manifest_path?: string;
  manifest_type?: string;
  manifest_loc?: string[];
  /** Default: git's `tag.gpgSign`. */
  sign?: boolean;
  annotate: boolean;
  commit_message: string;
  tag_message: string;
  /** What happens when the commit to tag holds another version than the work tree. */
  ref_mismatch: "refuse" | "warn";
}

export interface ProjectConfig extends SchemeSettings {
  name?: string;
  root: string;
  /** The number of a phase's first pre-release. */
  prerelease_offset: number;
  /** The first is the authority. None means that the tags are. */
  manifests: ManifestSpec[];
  /** The version while the tags are the authority and there is none. */
  initial_version?: string;
  version_files: VersionFile[];
  /** Refuse a bump that one of `version_files` would not follow. */
  check_consistency: boolean;
  /** Of text files that are not Unicode, by Python's name for it. */
  encoding?: string;
  rules: RuleSpec[];
  aliases: string[];
  bumper: BumperSpec;
  major_version_zero: boolean;
  stages: Record<string, StageConfig>;
}

/** Its lists are added to the project's, and its bumper replaces the project's. */
export interface StageConfig {
  manifests: ManifestSpec[];
  rules: RuleSpec[];
  aliases: string[];
  bumper?: BumperSpec;
}

/** The steps that `bump` takes without flags. */
export interface BumpConfig {
  changelog: boolean;
  commit: boolean;
  /** Implies `commit`. */
  tag: boolean;
  /** The commits decide for a version with no tag only after a yes. */
  confirm_first_tag: boolean;
}

export interface ReleaseConfig extends ForgeSettings {
  /** Globs. Default: `main`, `master` and the remote's default branch. */
  branches?: string[];
  changelog: boolean;
  /** Absolute globs. */
  assets: string[];
  milestones: string[];
}

export interface HooksConfig {
  before_bump: string[];
  after_bump: string[];
  after_release: string[];
  /** Whose environment variables the commands get, besides our own. */
  variables: "tagwright" | "commitizen";
}

export interface LoadedPackage {
  name: string;
  root: string;
  config: Config;
  place?: Place;
}

export interface LoadedWorkspace {
  root: string;
  packages: LoadedPackage[];
  fixed: string[][];
  unversioned: string[];
}

export interface LoadedConfig {
  /** In a monorepo, only what the packages share. */
  config: Config;
  workspace?: LoadedWorkspace;
  /** Whose format it was, such as `tagwright` or `vertagus`. With no file: `detected` or `flags`. */
  origin: string;
  /** The file that it came from. */
  path?: string;
  /** The folder in which hooks run. */
  base: string;
  /** Where a setting's value stands in the file, for errors. */
  placeOf(value: string): Place | undefined;
}
