import { type Git, gitFailure } from "./git.ts";
import type { Range } from "./log.ts";
import { checkArgument } from "./names.ts";

/** The commits that this clone has, of those that the names stand for. */
export async function presentCommits(git: Git, names: string[]): Promise<string[]> {
  if (names.length === 0) return [];
  const input = names.map((name) => `${name}^{commit}\n`).join("");
  const said = await git.run(["cat-file", "--batch-check=%(objectname)"], { input });
  return said.split("\n").filter((line) => /^[\da-f]+$/.test(line));
}

/** Revisions as `git log` takes them. Undefined when one names no commit of this clone. */
export async function resolveRange(git: Git, revisions: string[]): Promise<Range | undefined> {
  const args = ["rev-parse", ...revisions.map((each) => checkArgument("range", each)), "--"];
  const result = await git.attempt(args);
  if (/not a git repository|dubious ownership/.test(result.stderr)) throw gitFailure(args, result.stderr);
  if (!result.ok) return undefined;
  const named = result.stdout.split("\n").filter((line) => line && line !== "--");
  const from = named.filter((line) => line.startsWith("^")).map((line) => line.slice(1));
  const to = named.filter((line) => !line.startsWith("^"));
  // git takes any full id on trust.
  return (await presentCommits(git, [...to, ...from])).length === named.length ? { to, from } : undefined;
}

/** The tips of all remote-tracking branches. */
export async function remoteTips(git: Git): Promise<string[]> {
  return (await git.run(["rev-parse", "--remotes"])).split("\n").filter(Boolean);
}
