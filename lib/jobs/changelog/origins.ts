import type { OriginSource } from "../../changelog/gitlab/origins_api.ts";
import { authorDate } from "../../git/log.ts";
import { UserError } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import type { Context } from "../context.ts";
import { forgeTarget } from "../forge/target.ts";

/** None under `--offline`, on another forge, or with no token. */
export async function originSource(context: Context): Promise<OriginSource | undefined> {
  if (!context.isInRepository() || context.repo().options.offline) return undefined;
  const { git } = context.repo();
  try {
    const target = await forgeTarget(context);
    if (target?.kind !== "gitlab" || !Deno.env.get(target.tokenEnv)?.trim()) return undefined;
    const { GitlabHistory } = await import("../../forges/gitlab/people.ts");
    return {
      history: new GitlabHistory(target),
      dateOf: (commit) => authorDate(git, commit),
    };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    if (error.about.code !== "unknown-forge") {
      report.warn(`${error.message}, so GitLab is not asked for authors`);
    }
    return undefined;
  }
}
