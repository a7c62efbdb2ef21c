import { bumpers, type Unreleased } from "../commits/bumpers.ts";
import type { Commit } from "../commits/commit.ts";
import type { AliasMove } from "../tags/moves.ts";
import type { Declared } from "../rules/rule.ts";
import { orAnotherScheme, quoteVersion } from "../schemes/parse.ts";
import { hasCode } from "../support/errors.ts";
import type { Context } from "./context.ts";
import { findDeclared } from "./declared.ts";
import { historyTags } from "./history.ts";
import { chooseVersion } from "./next.ts";
import { type Previous, readPrevious } from "./previous.ts";
import { nameVersion, type Naming, planAliases } from "./tagging.ts";
import { readUnreleased } from "./unreleased.ts";

interface Next {
  /** The version to release next, where that follows without a level from the user. */
  next?: string;
  level?: string;
  /** The commit that called for the level. */
  cause?: Commit;
  /** Why the commits lead to no version. */
  reason?: string;
}

export interface Status extends Next {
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
  const unreleased = await readUnreleased(context, version);
  const commit = naming?.existing?.commit ?? await context.repo().head();
  const aliases = naming
    ? (await planAliases(context, { naming, commit, push: false, force: false })).aliases
    : [];
  const status = { declared, previous, naming, commits: unreleased.commits, aliases };
  return { ...status, ...await findNext(context, status, unreleased) };
}

/** The version that waits for its tag, whatever the commits say. */
function pendingVersion(
  { project: { scheme } }: Context,
  { declared, previous, naming }: Status,
): string | undefined {
  if (!naming) return scheme.first;
  const floor = previous && scheme.parse(previous.text);
  const isPending = !naming.existing && (!floor || scheme.compare(naming.version, floor) >= 0);
  return isPending ? declared?.text : undefined;
}

const NOTHING_TO_RELEASE = ["no-commits", "no-increment"];
const UNDECIDED = [
  "missing-level",
  "no-bumper",
  "bad-version",
  "period-released",
  "clock-behind",
  "major-version-zero",
];

async function findNext(context: Context, status: Status, unreleased: Unreleased): Promise<Next> {
  const { declared, naming, commits } = status;
  const { scheme, bumper } = context.project;
  if (declared && !naming) {
    const advice = `Write one such as ${scheme.example}${orAnotherScheme(declared.text)}`;
    return { reason: `${quoteVersion(declared.text)} is not a ${scheme.name} version. ${advice}` };
  }
  const pending = pendingVersion(context, status);
  const readsLevels = bumpers.get(bumper.type).readsLevels && !scheme.isDated;
  const isUntagged = !naming?.existing;
  // A version below the previous one leads nowhere, and only commits can raise one that waits for its tag.
  if (isUntagged && (!pending || !readsLevels) || commits.length === 0) return { next: pending };
  try {
    const { version, level, cause } = await chooseVersion(context, { step: {} }, unreleased);
    // A pre-release that waits for its tag comes before the release that it leads to.
    return { next: pending && naming?.version.isPrerelease ? pending : version.text, level, cause };
  } catch (error) {
    if (hasCode(error, ...NOTHING_TO_RELEASE)) {
      return { next: pending, reason: "no commit calls for a release" };
    }
    if (hasCode(error, ...UNDECIDED)) return { next: pending, reason: `give bump a level. ${error.message}` };
    throw error;
  }
}
