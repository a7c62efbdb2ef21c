import type { HooksConfig } from "../config/config.ts";
import type { Hook } from "../plan/plan.ts";
import type { Context } from "./context.ts";

/** What hooks are told about a bump. */
export interface BumpFacts {
  version: string;
  tag: string;
  previous?: string;
  /** The previous version's tag, or the name that it would have. */
  previousTag?: string;
  /** The previous version has no tag. */
  isInitial: boolean;
  message: string;
  level?: string;
  /** The changelog that the bump writes, as the config names it. */
  changelog?: string;
}

export type HookName = Exclude<keyof HooksConfig, "variables">;
type Variables = Record<string, string | undefined>;

function commitizenVariables(hook: HookName, facts: BumpFacts): Variables {
  const initial = facts.isInitial ? "True" : "False";
  const [version] = facts.version.split("+");
  const shared = (prefix: string): Variables => ({
    [`${prefix}MESSAGE`]: facts.message,
    [`${prefix}INCREMENT`]: facts.level?.toUpperCase(),
    [`${prefix}CHANGELOG_FILE_NAME`]: facts.changelog,
  });
  return {
    before_bump: {},
    after_bump: {
      ...shared("CZ_PRE_"),
      CZ_PRE_IS_INITIAL: initial,
      CZ_PRE_CURRENT_VERSION: facts.previous,
      CZ_PRE_CURRENT_TAG_VERSION: facts.previousTag,
      CZ_PRE_NEW_VERSION: version,
      CZ_PRE_NEW_TAG_VERSION: facts.tag,
    },
    after_release: {
      ...shared("CZ_POST_"),
      CZ_POST_WAS_INITIAL: initial,
      CZ_POST_PREVIOUS_VERSION: facts.previous,
      CZ_POST_PREVIOUS_TAG_VERSION: facts.previousTag,
      CZ_POST_CURRENT_VERSION: version,
      CZ_POST_CURRENT_TAG_VERSION: facts.tag,
    },
  }[hook];
}

/** What does not apply is set and empty, so that `set -u` passes and no outer value leaks in. */
function hookVariables(
  hook: HookName,
  style: HooksConfig["variables"],
  facts: BumpFacts,
): Record<string, string> {
  const variables: Variables = {
    TAGWRIGHT_VERSION: facts.version,
    TAGWRIGHT_PREVIOUS_VERSION: facts.previous,
    TAGWRIGHT_TAG: facts.tag,
    ...style === "commitizen" && commitizenVariables(hook, facts),
  };
  return Object.fromEntries(Object.entries(variables).map(([name, value]) => [name, value ?? ""]));
}

/** In a monorepo a hook runs once for each package that moves, and is told which. */
export function planHooks({ project }: Context, name: HookName, facts: BumpFacts): Hook[] {
  const { hooks } = project.config;
  const own = project.package;
  const env = {
    ...hookVariables(name, hooks.variables, facts),
    ...own && { TAGWRIGHT_PACKAGE: own.name, TAGWRIGHT_PACKAGE_ROOT: own.root },
  };
  return hooks[name].map((command) => ({ command, folder: project.base, env }));
}
