import type { ManifestSpec } from "../manifests/manifest.ts";
import { readVersion } from "../manifests/versions.ts";
import type { Declared } from "../rules/rule.ts";
import { parseVersion } from "../schemes/parse.ts";
import type { Version } from "../schemes/scheme.ts";
import { badInput, type UserError } from "../support/errors.ts";
import type { VersionTag } from "../tags/versions.ts";
import { bumpCommand, type Context } from "./context.ts";
import { highestInScope, historyTags } from "./history.ts";

type TagSource = (context: Context) => Promise<VersionTag[]>;

export async function readManifest({ drafts }: Context, spec: ManifestSpec): Promise<Declared> {
  const { text, path, line, stray } = await readVersion(spec, drafts);
  return { text, place: { path, line }, name: spec.name, stray };
}

/** The first manifest's version, else the highest tag's. Undefined before the first release of such a project. */
export async function findDeclared(
  context: Context,
  tags: TagSource = historyTags,
): Promise<Declared | undefined> {
  const [authority] = context.project.manifests;
  if (authority) return await readManifest(context, authority);
  if (!context.isInRepository()) return undefined;
  const tag = await highestInScope(context, await tags(context));
  // PEP 440 reads a tag's leading v as part of the version.
  const text = tag?.version.text.replace(/^v/i, "") ?? context.project.config.project.initial_version;
  return text === undefined ? undefined : { text };
}

export function noVersionYet(context: Context): UserError {
  const { project, isInRepository } = context;
  return badInput({
    code: "no-version",
    problem: isInRepository()
      ? "There is no version yet: no manifest holds one, and there is no version tag"
      : "There is no version: no manifest holds one, and this folder is not in a git repository",
    next: isInRepository()
      ? `Name a manifest in project.manifests, or run "${bumpCommand(context, project.scheme.first)}"`
      : "Change to your project's folder, or pass --cwd DIR",
  });
}

export async function readDeclared(context: Context, tags?: TagSource): Promise<Declared> {
  const declared = await findDeclared(context, tags);
  if (!declared) throw noVersionYet(context);
  return declared;
}

export function parseDeclared({ project }: Context, { text, place }: Declared): Version {
  return parseVersion(project.scheme, text, place);
}
