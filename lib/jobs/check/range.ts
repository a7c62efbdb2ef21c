import type { Commit } from "../../commits/commit.ts";
import { commitIds } from "../../forges/ci.ts";
import { type Range, readCommits } from "../../git/log.ts";
import { presentCommits, remoteTips, resolveRange } from "../../git/ranges.ts";
import { resolveCommit } from "../../git/refs.ts";
import { cutHistory, type Repository } from "../../git/repository.ts";
import { EXIT, type Problem, UserError } from "../../support/errors.ts";

export function noCommits(about: Problem): UserError {
  return new UserError(EXIT.noCommits, about);
}

/** A range's commits, newest first. A shallow clone is deepened when its cut may change them. */
export async function wholeRange(repo: Repository, range: Range): Promise<Commit[]> {
  const [commits, cut] = await Promise.all([readCommits(repo.git, range), repo.cutCommits()]);
  if (cut.length === 0) return commits;
  // A commit at the cut seems to have no parent, and a merge may lead around the range's start.
  const isCut = commits.some(({ id, parents }) =>
    parents.length === 0 && (range.from.length > 0 || cut.includes(id))
  );
  const mayLeak = commits.some(({ parents }) => parents.length > 1) && await repo.remote() !== undefined;
  if (!isCut && !mayLeak) return commits;
  await repo.completeHistory();
  const whole = await readCommits(repo.git, range);
  const stillCut = await repo.cutCommits();
  if (whole.some(({ id }) => stillCut.includes(id))) throw cutHistory(false);
  return whole;
}

/** The commits of a range as a user writes it. Refuses one that is unknown or empty. */
export async function commitsOfRange(repo: Repository, text: string): Promise<Commit[]> {
  const revisions = text.split(/\s+/).filter(Boolean);
  let range = await resolveRange(repo.git, revisions);
  if (!range && (await repo.cutCommits()).length > 0) {
    await repo.completeHistory();
    range = await resolveRange(repo.git, revisions);
  }
  if (!range) {
    throw noCommits({
      code: "unknown-range",
      problem: `The range "${text}" names a commit that this clone does not have`,
      next: text.includes("$")
        ? "Set the variable that it names"
        : 'Check its spelling, or bring the branch or tag with "git fetch"',
    });
  }
  const commits = range.to.length > 0 ? await wholeRange(repo, range) : [];
  if (commits.length > 0) return commits;
  throw noCommits({
    code: "no-commits",
    problem: `The range "${text}" holds no commit`,
    next: "Write it as OLDER..NEWER, or add --no-raise 3 if it may be empty",
  });
}

/** What HEAD has and the remote's default branch lacks. */
export async function defaultRange(repo: Repository): Promise<string> {
  const remote = await repo.configuredRemote() ?? "origin";
  const named = Deno.env.get("CI_DEFAULT_BRANCH");
  // Only "git clone" records a remote's HEAD.
  for (const branch of ["HEAD", ...named ? [named] : ["main", "master"]]) {
    if (await resolveCommit(repo.git, `refs/remotes/${remote}/${branch}`)) {
      return `refs/remotes/${remote}/${branch}..HEAD`;
    }
  }
  throw noCommits({
    code: "unknown-range",
    problem: `This clone does not know the default branch of "${remote}"`,
    next: `Run "git fetch ${remote}" and "git remote set-head ${remote} --auto", or give --rev-range`,
  });
}

/** The commits that a push adds, from the lines that git gives a pre-push hook. No remote has them yet. */
export async function commitsOfPush(repo: Repository, updates: string): Promise<Commit[]> {
  const fields = updates.split("\n").map((line) => line.split(" "));
  // The pre-commit framework reads those lines itself, and passes variables on.
  const framework = Deno.env.get("PRE_COMMIT_TO_REF") || Deno.env.get("PRE_COMMIT_LOCAL_BRANCH");
  const [to, replaced, tips] = await Promise.all([
    presentCommits(
      repo.git,
      !updates && framework ? [framework] : commitIds(fields.map((each) => each.at(-3))),
    ),
    presentCommits(
      repo.git,
      commitIds([Deno.env.get("PRE_COMMIT_FROM_REF"), ...fields.map((each) => each.at(-1))]),
    ),
    remoteTips(repo.git),
  ]);
  return to.length > 0 ? await readCommits(repo.git, { to, from: [...replaced, ...tips] }) : [];
}
