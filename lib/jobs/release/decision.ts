import type { Version } from "../../schemes/scheme.ts";
import type { VersionTag } from "../../tags/versions.ts";
import type { Context } from "../context.ts";
import type { Naming } from "../tagging.ts";

/** What one project releases. Deciding it drafts no edit. */
export interface Decision {
  context: Context;
  naming: Naming;
  /** The release before it. */
  previous?: VersionTag;
  /** The version that the files hold, when the release changes it. */
  from?: string;
  level?: string;
  /**
   * How far the release has come:
   * - `new`: its version is yet to be written, or to be committed, with the changelog;
   * - `declared`: a person has committed its version, and other manifests may lag behind;
   * - `committed`: its release commit is made, here or in a request that is merged;
   * - `tagged`: its tag is made too, here or on the remote.
   */
  state: "new" | "declared" | "committed" | "tagged";
  /** The commit to tag, when that is not HEAD or a new one. */
  commit?: string;
  /** `commit` is another job's, directly on top of HEAD. */
  isAdopted?: boolean;
}

export interface Nothing {
  /** Why there is nothing to release, as a sentence without its final stop. */
  reason: string;
  last?: VersionTag;
}

/** What deciding knows of the tags. */
export interface Known {
  /** This clone's and the remote's, highest first. */
  tags: VersionTag[];
  published: VersionTag[];
  head: string;
}

export function below({ project }: Context, tags: VersionTag[], version: Version): VersionTag[] {
  return tags.filter((tag) => project.scheme.compare(tag.version, version) < 0);
}
