import { subjectOf } from "../../commits/commit.ts";
import type { ForgeTarget } from "../../forges/forge.ts";
import { checkRefName } from "../../git/names.ts";
import { badInput } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import { suggestion } from "../../support/suggest.ts";
import type { Destination } from "./branches.ts";
import { changesFiles, planCommit, type Planned, releaseMessage, type ReleaseOptions } from "./plan.ts";
import { notesOf, type Prepared } from "./prepare.ts";
import { requestBranch } from "./proposed.ts";

/** The branch that the request goes to: the one named, else the remote's default branch. */
export async function requestTarget(to: Destination, named?: string): Promise<string> {
  const branches = [...(await to.tips()).keys()];
  const target = named ?? await to.defaultBranch() ??
    ["main", "master"].find((each) => branches.includes(each));
  if (target !== undefined && branches.includes(checkRefName("branch", target))) return target;
  throw badInput({
    code: "unknown-branch",
    problem: target ? `${to.remote} has no branch "${target}"` : `${to.remote} has no default branch`,
    next: suggestion(target ?? "", branches, "Pass --target BRANCH"),
  });
}

/**
 * Pushes the release commit to a branch of our own, which each run replaces, and opens one request for it.
 * Undefined when the target has all that the request would bring.
 */
export async function planRequest(
  releases: Prepared[],
  target: string,
  options: ReleaseOptions,
): Promise<Planned | undefined> {
  const { to, verify, cwd, forge } = options;
  const { repo, remote } = to;
  const plan = planCommit(releases, options);
  if (!changesFiles(plan) && await to.holds(target, await repo.commitOf())) return undefined;
  const source = requestBranch(target);
  const lease = (await to.tips()).get(source) ?? "";
  const step = async (site: ForgeTarget): Promise<NonNullable<typeof plan.forge>> => {
    const notes = await Promise.all(releases.map(async (release) => {
      const heading = release.context.workspace ? `## ${release.naming.name}\n\n` : "";
      return heading + await notesOf(release, cwd);
    }));
    const title = subjectOf(releaseMessage(releases).trim());
    return {
      target: site,
      releases: [],
      request: { source, target, title, description: notes.join("\n\n") },
    };
  };
  if (!forge) report.warn(`No forge is in use, so open the request from ${source} to ${target} yourself`);
  return {
    plan: {
      ...plan,
      push: { remote, branch: source, lease, verify },
      forge: forge && await step(forge),
      leavesNoTrace: true,
    },
    surroundings: { repo },
  };
}
