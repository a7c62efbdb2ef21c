import type { Context } from "../jobs/context.ts";
import { parseDeclared } from "../jobs/declared.ts";
import { historyTags } from "../jobs/history.ts";
import type { Choice } from "../jobs/next.ts";
import { canAsk } from "../support/environment.ts";
import { refusal } from "../support/errors.ts";
import { tagOfVersion } from "../tags/versions.ts";
import type { Call } from "./command.ts";

/** A missing tag is more often a wrong format than a first release, and released commits would count again. */
export async function confirmFirstTag(context: Context, { current }: Choice, call: Call): Promise<void> {
  if (call.has("yes")) return;
  const { scheme } = context.project;
  if (current && tagOfVersion(parseDeclared(context, current), await historyTags(context), scheme)) return;
  const problem = current ? `The current version, ${current.text}, has no tag` : "There is no version tag";
  if (canAsk()) {
    const { confirm } = await import("./prompts.ts");
    if (await confirm(`${problem}. Is this the first release?`)) return;
  }
  throw refusal({
    code: "first-tag-unconfirmed",
    problem,
    place: current?.place,
    next: "For a first release pass --yes. Otherwise check tag_format, or tag the commit of that version",
  });
}
