// A merged request's pre-release is tagged by a plain `release`, so a second one is a rerun and must not
// finish it. After a fast-forward its commit is just like a direct one, so the tag carries the difference.
import { readTagObject } from "../../git/objects.ts";
import type { TagStep } from "../../plan/plan.ts";
import type { VersionTag } from "../../tags/versions.ts";
import type { Context } from "../context.ts";
import type { Destination } from "./branches.ts";
import type { Decision } from "./decision.ts";
import { versionAt } from "./recognise.ts";

const MARK = "Pre-release: as proposed";

export function requestBranch(target: string): string {
  return `tagwright/release/${target}`;
}

export function markProposed(tag: TagStep, { state, commit, naming }: Decision): TagStep {
  const isProposed = state === "committed" && commit === undefined && naming.version.isPrerelease;
  return isProposed && tag.message ? { ...tag, message: `${tag.message.trimEnd()}\n\n${MARK}` } : tag;
}

export async function wasProposed(context: Context, to: Destination, tag: VersionTag): Promise<boolean> {
  if (tag.object !== tag.commit) {
    return (await readTagObject(to.repo.git, tag.object)).split("\n").includes(MARK);
  }
  // A lightweight tag has no message, which leaves the request's branch, while that is there.
  const tip = to.branch && await to.tipOf(requestBranch(to.branch));
  return tip === tag.commit || (await versionAt(context, tip))?.text === tag.version.text;
}
