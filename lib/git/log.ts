import type { Commit } from "../commits/commit.ts";
import type { Git } from "./git.ts";

export interface Range {
  /** Commit ids. The range is what `to` reaches and `from` does not. */
  to: string[];
  from: string[];
}

/** Only `topological` puts every commit before its parents, whatever the clocks said. */
export type Order = "by-date" | "topological";

/** A message may hold any byte but NUL. */
const FORMAT = "--format=%x00%P%x00%an%x00%ae%x00%B%x00";
const FIELDS = 5;

/** A range's commits, newest first. `rev-list` is plumbing, so the user's log settings do not reach it. */
export async function readCommits(
  git: Git,
  { to, from }: Range,
  order: Order = "by-date",
): Promise<Commit[]> {
  const input = [...to, ...from.map((id) => `^${id}`)].join("\n") + "\n";
  const args = ["rev-list", ...order === "topological" ? ["--topo-order"] : [], "--encoding=UTF-8", FORMAT];
  const fields = (await git.run([...args, "--stdin"], { input })).split("\0");
  const commits: Commit[] = [];
  for (let at = 0; at + FIELDS < fields.length; at += FIELDS) {
    const [header = "", parents = "", author = "", email = "", message = ""] = fields.slice(at, at + FIELDS);
    commits.push({
      id: header.trim().slice("commit ".length),
      parents: parents ? parents.split(" ") : [],
      author,
      email,
      message: message.replaceAll("\r\n", "\n").trim(),
    });
  }
  return commits;
}

export async function isAncestor(git: Git, ancestor: string, of: string): Promise<boolean> {
  return (await git.attempt(["merge-base", "--is-ancestor", ancestor, of])).ok;
}

/** The ids of a commit and of all its ancestors. */
export async function ancestry(git: Git, commit: string): Promise<Set<string>> {
  return new Set((await git.run(["rev-list", commit, "--"])).split("\n"));
}

/** The oldest commit of a range that changed how often a file holds a text. */
export async function firstToMention(
  git: Git,
  { to, from }: Range,
  path: string,
  text: string,
): Promise<string | undefined> {
  const input = [...to, ...from.map((id) => `^${id}`)].join("\n") + "\n";
  const changes = await git.run(["--literal-pathspecs", "rev-list", "--stdin", "--", path], { input });
  if (!changes) return undefined;
  const args = ["--literal-pathspecs", "diff-tree", "--stdin", "--root", "-r", "-s", `-S${text}`, "--", path];
  return (await git.run(args, { input: `${changes}\n` })).split("\n").at(-1) || undefined;
}
