import type { Context } from "../../jobs/context.ts";
import { planPublications } from "../../jobs/workspace/publish.ts";
import type { PublishOptions } from "../../jobs/publish.ts";
import { report } from "../../support/report.ts";
import type { Call, Result } from "../command.ts";
import { execute } from "../execute.ts";
import { showValidations } from "../views/package_validation.ts";

/** `create-tag` or `create-aliases` for several packages, in one push. */
export async function publishPackages(
  selected: Context[],
  options: PublishOptions,
  call: Call,
): Promise<Result> {
  const { each, ready } = await planPublications(selected, options, call.has("package"));
  if (!ready) return showValidations(each, call.cwd);
  const { plan, reconsider } = ready;
  const packages = each.map(({ context, ready, skipped }) => ({
    package: context.project.package!.name,
    version: ready?.naming.version.text ?? null,
    tag: ready && options.versionTag ? ready.naming.name : null,
    skipped: skipped ?? null,
  }));
  for (const { package: name, skipped } of packages) if (skipped) report.note(`Skipped ${name}: ${skipped}`);
  if (!options.versionTag && plan.aliases.length === 0 && packages.some(({ skipped }) => !skipped)) {
    report.warn("There is no alias to move: set project.aliases, or choose a stage that has some");
  }
  const { lines, json } = await execute(plan, { repo: selected[0]!.repo(), reconsider }, call);
  return { lines: lines.length ? lines : ["Nothing to publish"], json: { packages, ...json } };
}
