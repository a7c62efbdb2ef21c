import type { ProjectSite } from "./site.ts";

/** Where a forge's API is. Plain data with no secret, so a plan can hold and show it. */
export interface ForgeTarget extends ProjectSite {
  apiUrl: string;
  /** What the API calls the project: its path, or GitLab's number. */
  id: string;
  /** The name of the variable that holds the token. */
  tokenEnv: string;
}

export interface Link {
  name: string;
  url: string;
  link_type?: string;
  direct_asset_path?: string;
}

/** A release as it should be. What is absent stays as the forge has it. */
export interface ReleaseStep {
  tag: string;
  name?: string;
  notes?: string;
  /** Where the rest is, when the notes must be cut. */
  moreAt?: string;
  /** What the forge makes the tag of, when it has none. */
  ref?: string;
  tagMessage?: string;
  prerelease: boolean;
  /** False for a backport. */
  latest: boolean;
  releasedAt?: string;
  milestones?: string[];
  links: Link[];
  /** Absolute paths. A checksum file goes up with them. */
  assets: string[];
  /** A published release only gains what it lacks, since people may have edited it. */
  addsOnly?: boolean;
  /** The tag before this one. Making this release warns if that has none. */
  follows?: string;
}

/** A merge or pull request as it should be. */
export interface RequestStep {
  source: string;
  target: string;
  title: string;
  description?: string;
}

export interface Published {
  url: string;
  /** False when it was there, and is now up to date. */
  created: boolean;
}

/** Each call may be repeated after any failure, and ends in the same state. */
export interface Forge {
  /** Whether the tag has a published release. */
  hasRelease(tag: string): Promise<boolean>;
  putRelease(release: ReleaseStep): Promise<Published & { assets: string[] }>;
  putRequest(request: RequestStep): Promise<Published & { number: number }>;
}

/** A plan's calls to the forge. They come after the push, and their failure undoes nothing. */
export interface ForgeStep {
  target: ForgeTarget;
  releases: ReleaseStep[];
  request?: RequestStep;
}
