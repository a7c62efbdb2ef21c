import type { Commit } from "../commits/commit.ts";
import type { AliasMove } from "../tags/moves.ts";
import type { Declared } from "../rules/rule.ts";
import { hasCode } from "../support/errors.ts";
import type { Context } from "./context.ts";
import { findDeclared } from "./declared.ts";
import { historyTags } from "./history.ts";
import { chooseVersion, unreleasedCommits } from "./next.ts";
import { type Previous, readPrevious } from "./previous.ts";
import { nameVersion, type Naming, planAliases } from "./tagging.ts";

export interface Status {
  declared?: Declared;
  previous?: Previous;
  /** None when the scheme cannot read the declared version. */
  naming?: Naming;
  /** The version to release next, where that follows without a level from the user. */
  next?: string;
  commits: Commit[];
  /** What publishing the version would do to this clone's aliases. */
  aliases: AliasMove[];
}

export async function readStatus(context: Context): Promise<Status> {
  const declared = await findDeclared(context);
  const version = declared && context.project.scheme.parse(declared.text);
  const naming = version && nameVersion(context, version, await historyTags(context));
  const previous = await readPrevious(context, historyTags);
  const commits = await unreleasedCommits(context, version);
  const commit = naming?.existing?.commit ?? await context.repo().head();
  const aliases = naming
    ? (await planAliases(context, { naming, commit, push: false, force: false })).aliases
    : [];
  const status = { declared, previous, naming, commits, aliases };
  return { ...status, next: await nextVersion(context, status) };
}

async function nextVersion(context: Context, status: Status): Promise<string | undefined> {
  const { scheme } = context.project;
  const { declared, previous, naming, commits } = status;
  if (!declared) return scheme.first;
  if (!naming) return undefined;
  if (!naming.existing) {
    const floor = previous && scheme.parse(previous.text);
    return !floor || scheme.compare(naming.version, floor) >= 0 ? declared.text : undefined;
  }
  if (commits.length === 0) return undefined;
  try {
    return (await chooseVersion(context, { step: {} })).version.text;
  } catch (error) {
    if (hasCode(error, "missing-level", "no-bumper", "bad-version", "period-released", "clock-behind")) {
      return undefined;
    }
    throw error;
  }
}
