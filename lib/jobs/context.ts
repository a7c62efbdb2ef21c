import type { Project } from "../config/project.ts";
import { findWorkTree } from "../git/git.ts";
import { Repository } from "../git/repository.ts";
import { Drafts } from "../manifests/drafts.ts";
import { disk } from "../support/disk.ts";
import { once } from "../support/once.ts";

/** One project, and the files and repository that a job reads it from. */
export interface Context {
  project: Project;
  /** The work tree, with the edits planned so far. */
  drafts: Drafts;
  /** Refuses outside a repository, so that only the jobs that need one ask for it. */
  repo(): Repository;
  isInRepository(): boolean;
}

export function contextFor(project: Project, options: { offline: boolean; dryRun: boolean }): Context {
  const { root, remote_name: remote } = project.config.scm;
  return {
    project,
    drafts: new Drafts(disk),
    repo: once(() => new Repository(root, { ...options, remote })),
    isInRepository: () => findWorkTree(root) !== undefined || Boolean(Deno.env.get("GIT_DIR")),
  };
}

/** The command line that bumps this project at this stage, for advice. */
export function bumpCommand({ stage }: Project, argument: string): string {
  return `tagwright bump ${argument}${stage ? ` --stage-name ${stage}` : ""}`;
}
