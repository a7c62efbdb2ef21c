import type { Drafts } from "../../manifests/drafts.ts";
import type { Member } from "../../packages/dependencies.ts";
import { isAboutInput } from "../../support/errors.ts";
import type { Context } from "../context.ts";
import { readManifest } from "../declared.ts";
import { highestInScope, ownTags } from "../history.ts";

/** The packages as `drafts` has them. Only those that `mayMove` are compared with their tags. */
export function membersOf(
  all: readonly Context[],
  drafts: Drafts,
  mayMove: (context: Context) => boolean = () => true,
): Promise<Member[]> {
  return Promise.all(all.map(async (context) => ({
    ...context.project.package!,
    manifests: context.project.manifests,
    raisedFrom: mayMove(context) ? await raisedFrom({ ...context, drafts }) : undefined,
  })));
}

async function raisedFrom(context: Context): Promise<string | undefined> {
  const { manifests: [manifest], scheme } = context.project;
  if (!manifest || !context.isInRepository()) return undefined;
  // A broken manifest is reported when its own package moves, and holds up no other.
  const declared = await readManifest(context, manifest).catch((error) => {
    if (!isAboutInput(error)) throw error;
  });
  const version = declared && scheme.parse(declared.text);
  if (!version) return undefined;
  const tags = ownTags(context, await context.repo().tags())
    .filter((tag) => scheme.compare(tag.version, version) <= 0);
  if (tags[0] && scheme.compare(tags[0].version, version) === 0) return undefined;
  return (await highestInScope(context, tags))?.version.text;
}
