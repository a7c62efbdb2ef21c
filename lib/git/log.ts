import type { Commit } from "../commits/commit.ts";
import { badInput } from "../support/errors.ts";
import type { Git } from "./git.ts";
import { checkArgument } from "./names.ts";

export interface Range {
  /** Commit ids. The range is what `to` reaches and `from` does not. */
  to: string[];
  from: string[];
}

/** Only `topological` puts every commit before its parents, whatever the clocks said. */
export type Order = "by-date" | "topological";

const LONGEST_MESSAGE = 64 * 2 ** 20;

/** A message may hold any byte but NUL. */
const FORMAT = "--format=%x00%P%x00%an%x00%ae%x00%B%x00";
const RECORD = /\n?commit (\w+)\n\0([^\0]*)\0([^\0]*)\0([^\0]*)\0([^\0]*)\0/y;
/** Arguments are quicker to pass than a pipe, but a command line is short on Windows. */
const MOST_ARGUMENTS = 20;

/** A range's commits, newest first. `rev-list` is plumbing, so the user's log settings do not reach it. */
export async function readCommits(git: Git, range: Range, order: Order = "by-date"): Promise<Commit[]> {
  const revisions = revisionsOf(range);
  const isShort = revisions.length <= MOST_ARGUMENTS;
  const args = ["rev-list", "--encoding=UTF-8", FORMAT, ...isShort ? [...revisions, "--"] : ["--stdin"]];
  const input = isShort ? undefined : linesOf(revisions);
  const commits: Commit[] = [];
  let rest = "";
  // Without GIT_FLUSH, git writes to a pipe once for each commit.
  await git.stream(args, { input, env: { GIT_FLUSH: "0" } }, (text) => {
    // A huge message comes in many pieces, and only one with a NUL can end it.
    rest = text.includes("\0") ? takeCommits(rest + text, commits) : rest + text;
    if (rest.length > LONGEST_MESSAGE) throw tooLarge(rest);
  });
  return order === "topological" ? childrenFirst(commits) : commits;
}

function tooLarge(record: string): Error {
  return badInput({
    code: "message-too-large",
    problem: `The message of ${record.trimStart().slice(0, 14)} has more than ${LONGEST_MESSAGE} characters`,
    next: "Reword that commit, or choose a range that starts after it",
  });
}

function revisionsOf({ to, from }: Range): string[] {
  return [...to, ...from.map((id) => `^${id}`)].map((revision) => checkArgument("revision", revision));
}

function linesOf(revisions: string[]): string {
  return `${revisions.join("\n")}\n`;
}

/** Adds the whole records of a text to `commits`, and gives what is left. */
function takeCommits(text: string, commits: Commit[]): string {
  for (;;) {
    const start = RECORD.lastIndex;
    const found = RECORD.exec(text);
    if (!found) return text.slice(start);
    const { 1: id = "", 2: parents = "", 3: author = "", 4: email = "", 5: message = "" } = found;
    // Most commits repeat strings of the one before, and a long history keeps only one copy.
    const last = commits[commits.length - 1];
    commits.push({
      id: id === last?.parents[0] ? last.parents[0] : id,
      parents: parents.length > id.length ? parents.split(" ") : parents ? [parents] : [],
      author: author === last?.author ? last.author : author,
      email: email === last?.email ? last.email : email,
      message: (message.includes("\r") ? message.replaceAll("\r\n", "\n") : message).trim(),
    });
  }
}

/** The order of `--topo-order`. With that flag git would print nothing until it had read every commit. */
export function childrenFirst(commits: Commit[]): Commit[] {
  if (commits.every(({ id }, at) => at === 0 || isOnlyParent(id, commits[at - 1]!))) return commits;
  const nodes = new Map(commits.map((commit) => [commit.id, { commit, children: 0 }]));
  for (const { parents } of commits) {
    for (const id of parents) if (nodes.has(id)) nodes.get(id)!.children++;
  }
  const ready = [...nodes.values()].filter(({ children }) => children === 0).reverse();
  const sorted: Commit[] = [];
  for (let node; (node = ready.pop());) {
    sorted.push(node.commit);
    for (const id of node.commit.parents) {
      const parent = nodes.get(id);
      if (parent && --parent.children === 0) ready.push(parent);
    }
  }
  return sorted;
}

function isOnlyParent(id: string, { parents }: Commit): boolean {
  return parents.length === 1 && parents[0] === id;
}

export async function isAncestor(git: Git, ancestor: string, of: string): Promise<boolean> {
  return (await git.attempt(["merge-base", "--is-ancestor", ancestor, of])).ok;
}

/** A commit that all of these contain, as late as can be. Undefined when they share no history. */
export async function commonAncestor(git: Git, commits: string[]): Promise<string | undefined> {
  const result = await git.attempt(["merge-base", "--octopus", ...commits]);
  return result.ok ? result.stdout.trim() : undefined;
}

/** The ids of a commit and of all its ancestors. */
export async function ancestry(git: Git, commit: string): Promise<Set<string>> {
  return new Set((await git.run(["rev-list", commit, "--"])).split("\n"));
}

/** The oldest commit of a range that changed how often a file holds a text. */
export async function firstToMention(
  git: Git,
  range: Range,
  path: string,
  text: string,
): Promise<string | undefined> {
  const input = linesOf(revisionsOf(range));
  const changes = await git.run(["--literal-pathspecs", "rev-list", "--stdin", "--", path], { input });
  if (!changes) return undefined;
  const args = ["--literal-pathspecs", "diff-tree", "--stdin", "--root", "-r", "-s", `-S${text}`, "--", path];
  return (await git.run(args, { input: `${changes}\n` })).split("\n").at(-1) || undefined;
}

/** In ISO 8601, with the author's time zone. */
export function authorDate(git: Git, commit: string): Promise<string> {
  return git.run(["log", "-1", "--no-show-signature", "--format=%aI", commit, "--"]);
}
