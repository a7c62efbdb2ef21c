import type { Project } from "../config/project.ts";
import { findWorkTree } from "../git/git.ts";
import { Repository } from "../git/repository.ts";
import { Drafts } from "../manifests/drafts.ts";
import { disk } from "../support/disk.ts";
import { shellWord } from "../support/escape.ts";
import { once } from "../support/once.ts";
import { addSecret } from "../support/safe_text.ts";

/** One project, and the files and repository that a job reads it from. */
export interface Context {
  project: Project;
  /** The work tree, with the edits planned so far. */
  drafts: Drafts;
  /** Refuses outside a repository, so that only the jobs that need one ask for it. */
  repo(): Repository;
  isInRepository(): boolean;
  /** The words of the command line that chose this project and stage. */
  selection: string[];
  /** In a monorepo. */
  workspace?: Workspace;
  /** The packages whose new versions leave this one's ranges, in the release that is being made. */
  updates?: { name: string; version: string }[];
}

/** A monorepo. Its contexts share one `drafts` and one `repo()`. */
export interface Workspace {
  /** Absolute. */
  root: string;
  /** Every package, selected or not, in the config's order. */
  all: Context[];
  /** Names of packages that share one version. No name is in two groups. */
  fixed: string[][];
  /** The absolute folders of the members that `packages: auto` leaves out. They may depend on packages. */
  unversioned: string[];
}

export interface ContextOptions {
  offline: boolean;
  dryRun: boolean;
  selection?: string[];
}

export function contextFor(
  project: Project,
  { selection = [], ...options }: ContextOptions,
): Context {
  const { root, remote_name: remote } = project.config.scm;
  const { release: forge } = project.config;
  if (forge.token_env) addSecret(Deno.env.get(forge.token_env));
  return {
    project,
    selection,
    drafts: new Drafts(disk),
    repo: once(() => new Repository(root, { ...options, remote, forge })),
    isInRepository: once(() => findWorkTree(root) !== undefined || Boolean(Deno.env.get("GIT_DIR"))),
  };
}

export function workspaceFor(
  projects: Project[],
  { root, fixed, unversioned }: Omit<Workspace, "all">,
  options: ContextOptions,
): Workspace {
  const shared = contextFor(projects[0]!, options);
  const workspace: Workspace = { root, fixed, unversioned, all: [] };
  workspace.all = projects.map((project) => {
    const selection = [...shared.selection, "--package", project.package!.name];
    return { ...shared, project, selection, workspace };
  });
  return workspace;
}

/** The same projects with nothing drafted and nothing remembered of the repository, as after a rollback. */
export function freshContexts(selected: Context[]): Context[] {
  const { project, workspace, selection, repo } = selected[0]!;
  const { offline, dryRun } = repo().options;
  if (!workspace) return [contextFor(project, { offline, dryRun, selection })];
  const projects = workspace.all.map((each) => each.project);
  const { all } = workspaceFor(projects, workspace, { offline, dryRun, selection: selection.slice(0, -2) });
  return selected.map((old) => all.find((each) => each.project.package === old.project.package)!);
}

/** The command line that bumps this project at this stage, for advice. Without a manifest only a tag can. */
export function bumpCommand({ project, selection }: Context, argument: string, { tag = false } = {}): string {
  const steps = tag || project.manifests.length === 0 ? ["--tag"] : [];
  return ["tagwright bump", argument, ...steps, ...selection.map(shellWord)].join(" ");
}
