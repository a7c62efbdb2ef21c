import type { Commit } from "../commits/commit.ts";
import type { AliasMove } from "../tags/moves.ts";
import type { Declared } from "../rules/rule.ts";
import type { Context } from "./context.ts";
import { findDeclared } from "./declared.ts";
import { historyTags } from "./history.ts";
import { unreleasedCommits } from "./next.ts";
import { type Previous, readPrevious } from "./previous.ts";
import { nameVersion, type Naming, planAliases } from "./tagging.ts";

export interface Status {
  declared?: Declared;
  previous?: Previous;
  /** None when the scheme cannot read the declared version. */
  naming?: Naming;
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
  return { declared, previous, naming, commits, aliases };
}
