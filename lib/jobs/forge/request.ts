import { ciBranch } from "../../forges/ci.ts";
import type { ForgeTarget, RequestStep } from "../../forges/forge.ts";
import { checkRefName } from "../../git/names.ts";
import { listRemote, remoteHead } from "../../git/remote.ts";
import { env } from "../../support/environment.ts";
import { badInput } from "../../support/errors.ts";
import { oneLine } from "../../support/safe_text.ts";
import type { Context } from "../context.ts";
import { releaseBranch } from "../pushing.ts";

function branchFor(side: "source" | "target", name: string | undefined): string {
  if (name !== undefined) return checkRefName("branch", name);
  throw badInput({
    code: "no-branch",
    problem: `Cannot tell the request's ${side} branch`,
    next: `Pass --${side} BRANCH`,
  });
}

/** A request between two branches that are on the remote already. */
export async function requestStep(
  context: Context,
  { tokenEnv }: ForgeTarget,
  given: Partial<RequestStep>,
): Promise<RequestStep> {
  const repo = context.isInRepository() ? context.repo() : undefined;
  if (tokenEnv === "CI_JOB_TOKEN" && !repo?.options.dryRun) {
    throw badInput({
      code: "no-token",
      problem: "CI_JOB_TOKEN may not open or update a merge request",
      next: "Set GITLAB_TOKEN to an access token with the api scope",
    });
  }
  const remote = await repo?.remote();
  const source = branchFor(
    "source",
    given.source ?? (repo ? await releaseBranch(repo, remote ?? "") : ciBranch(env)),
  );
  const target = branchFor(
    "target",
    given.target ?? (env("CI_DEFAULT_BRANCH") || (repo && remote && await remoteHead(repo.git, remote))),
  );
  if (source === target) {
    throw badInput({
      code: "same-branch",
      problem: `The request would merge ${source} into itself`,
      next: "Name another branch with --source or --target",
    });
  }
  const there = repo && remote && (await listRemote(repo.git, remote, { branches: true })).branches;
  const absent = there && [source, target].find((name) => !there.has(name));
  if (absent) {
    throw badInput({
      code: "unknown-branch",
      problem: `${remote} has no branch "${absent}"`,
      next: "Push it first, or name another",
    });
  }
  const title = oneLine(given.title ?? "").trim() || `Merge ${source} into ${target}`;
  return { source, target, title, description: given.description };
}
