import type { Git } from "./git.ts";

// Plumbing, so no diff or log setting reaches it. Without renames a moved file is listed under both names,
// and -c lists only the files in which a merge differs from every parent.
const ARGS = ["diff-tree", "--stdin", "--root", "-r", "-c", "-z", "--raw", "--no-renames"];

/** Hands over each path that each of the commits changed, from one process. */
export async function readChangedPaths(
  git: Git,
  commits: string[],
  take: (commit: string, path: string) => void,
): Promise<void> {
  if (commits.length === 0) return;
  const options = { input: commits.join("\n") + "\n", env: { GIT_FLUSH: "0" } };
  let [rest, commit, isPath] = ["", "", false];
  await git.stream([...ARGS, "--ignore-submodules=none"], options, (text) => {
    const fields = (rest + text).split("\0");
    rest = fields.pop()!;
    // A path may look like anything, so it is known by the field of modes before it.
    for (const field of fields) {
      if (isPath) take(commit, field);
      else if (field[0] !== ":") commit = field;
      isPath = !isPath && field[0] === ":";
    }
  });
}
