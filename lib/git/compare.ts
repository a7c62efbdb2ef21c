import type { Git } from "./git.ts";

/** For each of `bases`, the paths in which `commit` differs from it, through one process. All are ids. */
export async function pathsChanged(
  git: Git,
  bases: string[],
  commit: string,
): Promise<Map<string, string[]>> {
  const distinct = [...new Set(bases)];
  if (distinct.length === 0) return new Map();
  const args = ["diff-tree", "--stdin", "--always", "-r", "-z", "--name-only", "--no-renames"];
  // git keeps the parents that a line gives a commit, so each line starts with a different one.
  const bytes = await git.bytes(args, { input: distinct.map((base) => `${base} ${commit}\n`).join("") });
  const lists: string[][] = [];
  for (const field of new TextDecoder().decode(bytes).split("\0")) {
    if (field === distinct[lists.length]) lists.push([]);
    else if (field) lists.at(-1)?.push(field);
  }
  return new Map(distinct.map((base, at) => [base, lists[at] ?? []]));
}

/** Undefined when the two share no history that this clone has. */
export async function mergeBase(git: Git, one: string, other: string): Promise<string | undefined> {
  const { ok, stdout } = await git.attempt(["merge-base", one, other]);
  return ok ? stdout.trim() : undefined;
}
