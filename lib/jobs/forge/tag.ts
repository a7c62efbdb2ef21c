import { shortId } from "../../commits/commit.ts";
import { versionNamed } from "../../changelog/range.ts";
import { ciTag, commitIds } from "../../forges/ci.ts";
import { checkArgument, checkRefName } from "../../git/names.ts";
import { resolveCommit } from "../../git/refs.ts";
import { listRemote } from "../../git/remote.ts";
import type { Repository } from "../../git/repository.ts";
import { versionTaken } from "../../plan/publish.ts";
import type { Version } from "../../schemes/scheme.ts";
import { env } from "../../support/environment.ts";
import { badInput, refusal, type UserError } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import { type TagRef, versionTags } from "../../tags/versions.ts";
import { versionsAt } from "../committed.ts";
import type { Context } from "../context.ts";
import { findDeclared, parseDeclared } from "../declared.ts";
import { knownRefs } from "../history.ts";
import { nameVersion } from "../tagging.ts";

/** The tag of a forge release. */
export interface ReleaseTag {
  name: string;
  /** None for a tag that is no version. */
  version?: Version;
  /** Unknown outside a repository. */
  commit?: string;
  /** Set only when the forge may have to make the tag. */
  ref?: string;
}

async function knownTags({ isInRepository, repo }: Context): Promise<TagRef[]> {
  return isInRepository() ? await knownRefs(repo()) : [];
}

/** CI's tag, else the commit's version tag, else the declared version's, else the commit's only tag. */
export async function defaultTag(context: Context, ref?: string): Promise<string> {
  const fromCi = ciTag(env);
  if (fromCi) return fromCi;
  const refs = await knownTags(context);
  const tags = versionTags(refs, context.project.tagging);
  const commit = context.isInRepository() ? await commitAt(context.repo(), ref ?? "HEAD") : undefined;
  const own = tags.find((tag) => tag.commit === commit);
  if (own) return own.name;
  // Where the tags are the version, the highest one says nothing about this commit.
  const declared = context.project.manifests.length > 0 && await findDeclared(context);
  if (declared) return nameVersion(context, parseDeclared(context, declared), tags).name;
  const others = refs.filter((tag) => tag.commit === commit);
  if (others.length === 1) return others[0]!.name;
  throw badInput({
    code: "no-tag",
    problem: "Cannot tell which tag to release: the commit has no version tag, and no manifest has a version",
    next: 'Name it, as in "tagwright create-release v1.2.0"',
  });
}

export function versionOfTag({ project }: Context, name: string): Version | undefined {
  return versionNamed(name, project.tagging);
}

/** The forge gets an id, never a name: its branch may have moved on since this job started. */
async function commitAt(repo: Repository, ref: string): Promise<string> {
  const local = await resolveCommit(repo.git, ref);
  const remote = local ? undefined : await repo.remote();
  if (!remote) return local ?? await repo.commitOf(ref);
  const { branches, tags } = await listRemote(repo.git, remote, { branches: true });
  const id = branches.get(ref) ?? tags.find(({ name }) => name === ref)?.commit ?? commitIds([ref])[0];
  if (id) await repo.fetch([id]);
  return await repo.commitOf(id ?? ref);
}

function unpublished(name: string, local: TagRef | undefined, known: TagRef[]): UserError {
  const close = known.find((tag) =>
    tag.name !== name && tag.name.replace(/^v/, "") === name.replace(/^v/, "")
  );
  return badInput({
    code: "unknown-tag",
    problem: local ? `The tag ${name} is in this clone, but not on the remote` : `There is no tag ${name}`,
    next: close
      ? `Did you mean ${close.name}?`
      : `${
        local ? "Push it" : 'Run "tagwright create-tag"'
      } first, or pass --ref COMMIT to have the forge make it`,
  });
}

async function checkCommitHolds({ project, repo }: Context, tag: ReleaseTag, commit: string): Promise<void> {
  const [manifest] = project.manifests;
  if (!manifest || !tag.version) return;
  const [held] = await versionsAt(repo(), manifest, [commit]);
  if (typeof held !== "string") return;
  const version = project.scheme.parse(held);
  if (version && project.scheme.compare(version, tag.version) === 0) return;
  const problem = `The tag would be ${tag.name}, but the commit ${shortId(commit)} has version ${held}`;
  if (project.config.scm.ref_mismatch === "warn") return report.warn(problem);
  throw refusal({
    code: "version-mismatch",
    problem,
    place: { path: manifest.path },
    next: "Commit the new version first, or give --ref the commit that has it",
  });
}

/**
 * Finds the tag, or settles where the forge will make it. A `ref` that `binds` must agree with a tag that is
 * already there; any other only stands in for a missing one.
 */
export async function locateTag(
  context: Context,
  name: string,
  { ref, binds }: { ref?: string; binds: boolean },
): Promise<ReleaseTag> {
  const tag = { name: checkRefName("tag", name), version: versionOfTag(context, name) };
  if (ref !== undefined) checkArgument("revision", ref);
  if (!context.isInRepository()) return { ...tag, ref };
  const repo = context.repo();
  const [remoteTags, localTags] = await Promise.all([repo.remoteTags(), repo.tags()]);
  const local = localTags.find((each) => each.name === name);
  const published = remoteTags?.find((each) => each.name === name);
  if (published && local && local.commit !== published.commit) {
    throw versionTaken(published, `This clone has it elsewhere: run "git tag -d ${name}", then try again`);
  }
  const existing = published ?? local;
  const commit = ref !== undefined && (binds || !existing) ? await commitAt(repo, ref) : existing?.commit;
  if (existing && existing.commit !== commit) {
    throw versionTaken(existing, "Leave out --ref to release it where it is, or choose another tag");
  }
  if (published) {
    await repo.fetchTags([published]);
    return { ...tag, commit };
  }
  if (ref === undefined) {
    // With no remote to ask, the forge itself refuses a tag that it lacks.
    if (local && !remoteTags) return { ...tag, commit };
    throw unpublished(name, local, await knownTags(context));
  }
  await checkCommitHolds(context, tag, commit!);
  return { ...tag, commit, ref: commit };
}
