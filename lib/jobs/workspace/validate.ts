import { mergeBase, pathsChanged } from "../../git/compare.ts";
import { checkRefName } from "../../git/names.ts";
import { tagRef } from "../../git/refs.ts";
import { tagOfVersion } from "../../tags/versions.ts";
import { preloadManifests, versionsAt } from "../committed.ts";
import type { Context } from "../context.ts";
import { readDeclared } from "../declared.ts";
import { commitsBetween, publishedTags } from "../history.ts";
import { tipOf } from "../previous.ts";
import { needs, validate, type ValidateOptions, type Validation } from "../validate.ts";
import { checkGroup } from "./fixed.ts";

/** A commit at which a package had the version that it has now. */
interface Base {
  commit: string;
  name: string;
}

interface Comparison {
  base?: Base;
  previous?: ValidateOptions["previous"];
}

/** Validates each package. One that has not changed since its version was released needs no higher one. */
export async function validatePackages(selected: Context[]): Promise<Validation[]> {
  const compared = selected.filter(({ project }) =>
    project.manifests.length > 0 && project.rules.some((spec) => needs(spec, "previous"))
  );
  const { version_strategy: strategy, target_branch: branch } = selected[0]!.project.config.scm;
  const comparisons = compared.length === 0
    ? []
    : strategy === "tag"
    ? await withOwnTags(compared)
    : branch
    ? await withBranch(compared, branch)
    : [];
  const reasons = await unchanged(compared, comparisons.map(({ base }) => base));
  const validations: Validation[] = [];
  for (const context of selected) {
    const at = compared.indexOf(context);
    const own = await validate(context, { previous: comparisons[at]?.previous, noComparison: reasons[at] });
    validations.push({ ...own, results: [...own.results, ...await checkGroup(context, own.declared)] });
  }
  return validations;
}

async function withOwnTags(contexts: Context[]): Promise<Comparison[]> {
  const tags = await Promise.all(contexts.map(async (context) => {
    const { scheme } = context.project;
    const version = scheme.parse((await readDeclared(context)).text);
    return version && tagOfVersion(version, await publishedTags(context), scheme);
  }));
  const repo = contexts[0]!.repo();
  const here = new Set([await repo.head(), ...(await repo.tags()).map(({ commit }) => commit)]);
  await repo.fetch(tags.flatMap((tag) => tag && !here.has(tag.commit) ? tagRef(tag.name) : []));
  return tags.map((base) => ({ base }));
}

/** Changes count from where HEAD left the branch. A package that the branch lacks is new. */
async function withBranch(contexts: Context[], branch: string): Promise<Comparison[]> {
  const repo = contexts[0]!.repo();
  const { commit: tip, source } = await tipOf(repo, checkRefName("branch", branch));
  const fork = await mergeBase(repo.git, tip, await repo.commitOf()) ?? tip;
  await preloadManifests(contexts, [tip, fork]);
  const comparisons: Comparison[] = [];
  for (const context of contexts) {
    const [text, atFork] = await versionsAt(repo, context.project.manifests[0]!, [tip, fork]);
    comparisons.push({
      base: atFork === (await readDeclared(context)).text ? { commit: fork, name: source } : undefined,
      previous: () => Promise.resolve(typeof text === "string" ? { text, source } : undefined),
    });
  }
  return comparisons;
}

/** For each package that has not changed since its base, a sentence that says so. */
async function unchanged(contexts: Context[], bases: (Base | undefined)[]): Promise<(string | undefined)[]> {
  const commits = bases.flatMap((base) => base?.commit ?? []);
  if (commits.length === 0) return [];
  const repo = contexts[0]!.repo();
  const changed = await pathsChanged(repo.git, commits, await repo.commitOf());
  const prefixOf = ({ project }: Context): string =>
    (repo.pathInTree(project.package!.root) ?? "").replace(/.$/, "$&/");
  const prefixes = contexts[0]!.workspace!.all.map(prefixOf);
  return await Promise.all(bases.map(async (base, at) => {
    const own = prefixOf(contexts[at]!);
    const inner = prefixes.filter((prefix) => prefix !== own && prefix.startsWith(own));
    const isOwn = (path: string): boolean =>
      path.startsWith(own) && !inner.some((each) => path.startsWith(each));
    if (!base) return undefined;
    // Only the history can tell that a difference came from another package's release, as a lock file's does.
    const hasChanged = changed.get(base.commit)!.some(isOwn) &&
      (await commitsBetween(contexts[at]!, [base.commit])).length > 0;
    return hasChanged ? undefined : `Unchanged since ${base.name}`;
  }));
}
