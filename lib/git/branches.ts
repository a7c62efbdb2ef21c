import type { Git } from "./git.ts";

/** Takes HEAD, index and files on to a later commit. git refuses to overwrite uncommitted work. */
export async function fastForward(git: Git, commit: string): Promise<void> {
  await git.attempt(["update-index", "-q", "--refresh"]);
  await git.run(["read-tree", "--no-recurse-submodules", "-m", "-u", "HEAD", commit]);
  await git.run(["update-ref", "-m", "tagwright", "HEAD", commit]);
}

/** One commit's parents and message. The stored object names its parents in a shallow clone too. */
export async function readHeader(git: Git, commit: string): Promise<{ parents: string[]; message: string }> {
  const text = await git.run(["cat-file", "commit", commit]);
  const end = `${text}\n\n`.indexOf("\n\n");
  const parents = [...text.slice(0, end).matchAll(/^parent (\w+)$/gm)].map((match) => match[1]!);
  return { parents, message: text.slice(end).trim() };
}
