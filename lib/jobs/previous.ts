import { checkRefName } from "../git/names.ts";
import { resolveCommit } from "../git/refs.ts";
import { listRemote } from "../git/remote.ts";
import type { Repository } from "../git/repository.ts";
import { typeForPath } from "../manifests/detect.ts";
import type { ManifestSpec } from "../manifests/manifest.ts";
import { badInput } from "../support/errors.ts";
import { basename, join } from "../support/paths.ts";
import { suggestion } from "../support/suggest.ts";
import type { VersionTag } from "../tags/versions.ts";
import { versionsAt } from "./committed.ts";
import type { Context } from "./context.ts";
import { highestInScope } from "./history.ts";

export interface Previous {
  text: string;
  /** Where it was read, such as `tag v1.2.0` or `origin/main`. */
  source: string;
  tag?: VersionTag;
}

export async function previousInTags(
  context: Context,
  tags: readonly VersionTag[],
  commit?: string,
): Promise<Previous | undefined> {
  const tag = await highestInScope(context, tags, commit);
  return tag && { text: tag.version.text, source: `tag ${tag.name}`, tag };
}

/** The version to compare with, by the project's strategy. */
export async function readPrevious(
  context: Context,
  tags: (context: Context) => Promise<VersionTag[]>,
): Promise<Previous | undefined> {
  return context.project.config.scm.version_strategy === "branch"
    ? await previousOnBranch(context)
    : await previousInTags(context, await tags(context));
}

async function previousOnBranch(context: Context): Promise<Previous> {
  const branch = context.project.config.scm.target_branch;
  if (!branch) {
    throw badInput({
      code: "no-target-branch",
      problem: "The branch strategy has no branch to compare with",
      next: "Set scm.target_branch, or pass --scm-branch BRANCH",
    });
  }
  const spec = branchManifest(context);
  const { commit, source } = await tipOf(context.repo(), checkRefName("branch", branch));
  const text = (await versionsAt(context.repo(), spec, [commit]))[0]!;
  if (typeof text === "string") return { text, source };
  throw badInput({
    code: text.about.code,
    problem: `Cannot read the version on ${source}: ${text.about.problem}`,
    next: `Check scm.manifest_path, which starts at the repository's top, and ${
      basename(spec.path)
    } on that branch`,
  });
}

function branchManifest({ project, repo }: Context): ManifestSpec {
  const { manifest_path: name, manifest_type: type, manifest_loc: loc } = project.config.scm;
  const path = name ? join(repo().root, name) : project.manifests[0]?.path;
  const known = project.manifests.find((spec) => spec.path === path);
  const chosen = type ?? known?.type ?? (path && typeForPath(path, loc !== undefined));
  if (path && chosen) return { ...known?.type === chosen && known, path, type: chosen, ...loc && { loc } };
  throw badInput({
    code: "no-branch-manifest",
    problem: "The branch strategy has no manifest to read",
    next: "Set scm.manifest_path and scm.manifest_type",
  });
}

/** The branch as the remote has it now. With no remote in use: as this clone last saw it. */
export async function tipOf(repo: Repository, branch: string): Promise<{ commit: string; source: string }> {
  const remote = await repo.remote();
  let known: string[] = [];
  if (remote) {
    const { branches } = await listRemote(repo.git, remote, { branches: true });
    const commit = branches.get(branch);
    if (commit && !await resolveCommit(repo.git, commit)) await repo.fetch([`refs/heads/${branch}`]);
    if (commit) return { commit, source: `${remote}/${branch}` };
    known = [...branches.keys()];
  } else {
    const name = await repo.configuredRemote();
    for (const ref of [...name ? [`refs/remotes/${name}/${branch}`] : [], `refs/heads/${branch}`]) {
      const commit = await resolveCommit(repo.git, ref);
      if (commit) return { commit, source: ref.replace(/^refs\/\w+\//, "") };
    }
  }
  throw badInput({
    code: "unknown-branch",
    problem: `${remote ?? "This clone"} has no branch "${branch}"`,
    next: suggestion(branch, known, "Correct scm.target_branch or --scm-branch"),
  });
}
