import type { TagRef } from "../tags/versions.ts";
import { type Git, gitFailure } from "./git.ts";
import { checkArgument } from "./names.ts";

const TAGS = "refs/tags/";

export interface Refs {
  tags: TagRef[];
  /** Commit ids by branch name. */
  branches: Map<string, string>;
}

/** Reads what `show-ref --dereference` and `ls-remote` print: an annotated tag's commit follows it. */
export function parseRefs(output: string): Refs {
  const tags: TagRef[] = [];
  const branches = new Map<string, string>();
  for (const line of output.split("\n")) {
    const start = line.indexOf("refs/");
    const id = line.slice(0, start - 1);
    if (line.endsWith("^{}")) {
      const tag = tags[tags.length - 1];
      if (tag) tag.commit = id;
    } else if (line.startsWith(TAGS, start)) {
      tags.push({ name: line.slice(start + TAGS.length), object: id, commit: id });
    } else if (line.startsWith("refs/heads/", start)) {
      branches.set(line.slice(start + "refs/heads/".length), id);
    }
  }
  return { tags, branches };
}

export interface LocalRefs {
  tags: TagRef[];
  /** Absent before the first commit. */
  head?: string;
}

export async function localRefs(git: Git): Promise<LocalRefs> {
  const args = ["show-ref", "--head", "--tags", "--dereference"];
  const result = await git.attempt(args);
  // With nothing to list, git fails and says nothing.
  if (!result.ok && /^(fatal|error):/m.test(result.stderr)) throw gitFailure(args, result.stderr);
  const { stdout } = result;
  return { tags: parseRefs(stdout).tags, head: /^(\w+) HEAD\n/.exec(stdout)?.[1] };
}

export async function localTags(git: Git): Promise<TagRef[]> {
  return (await localRefs(git)).tags;
}

/** The commit that a revision names, if it names one. */
export async function resolveCommit(git: Git, revision: string): Promise<string | undefined> {
  const args = ["rev-parse", "--quiet", "--verify", `${checkArgument("revision", revision)}^{commit}`];
  const result = await git.attempt(args);
  if (/not a git repository|dubious ownership/.test(result.stderr)) throw gitFailure(args, result.stderr);
  return result.ok ? result.stdout.trim() : undefined;
}

/** Undefined on a detached HEAD. */
export async function currentBranch(git: Git): Promise<string | undefined> {
  const result = await git.attempt(["symbolic-ref", "--quiet", "HEAD"]);
  return result.ok ? result.stdout.trim().replace(/^refs\/heads\//, "") : undefined;
}

/** Puts HEAD on a branch, or detaches it at a commit, and touches neither index nor files. */
export async function pointHead(git: Git, to: { branch: string } | { commit: string }): Promise<void> {
  await git.run(
    "branch" in to
      ? ["symbolic-ref", "HEAD", `refs/heads/${to.branch}`]
      : ["update-ref", "--no-deref", "HEAD", to.commit],
  );
}

/** Sets refs, or deletes those with no id, in one transaction. */
export async function updateRefs(git: Git, changes: [ref: string, id: string | undefined][]): Promise<void> {
  if (changes.length === 0) return;
  const input = changes.map(([ref, id]) => id ? `update ${ref} ${id}\n` : `delete ${ref}\n`).join("");
  await git.run(["update-ref", "-m", "tagwright", "--stdin"], { input });
}

export function tagRef(name: string): string {
  return TAGS + name;
}
