import type { ForgeTarget, ReleaseStep } from "../../forges/forge.ts";
import type { ReleaserRelease } from "../../releaser/read.ts";
import { badInput, hasCode } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import { releaseNotes, writtenNotes } from "../changelog/notes.ts";
import type { Context } from "../context.ts";
import { releaseStep } from "./release.ts";
import { releaserRelease } from "./releaser.ts";
import { defaultTag, locateTag, type ReleaseTag, versionOfTag } from "./tag.ts";
import { publishedTags } from "../history.ts";
import { previousInTags } from "../previous.ts";
import { failureOf, validate, type Validation } from "../validate.ts";

/** What flags or a file say of a release. What they leave out is absent. */
export type Stated = Partial<ReleaserRelease> & { tagMessage?: string };

export interface CreateOptions {
  cwd: string;
  target: ForgeTarget;
  flags: Stated;
  /** From `--file`, in place of gitlab-releaser's. */
  file?: Stated;
  assets?: string[];
  prerelease?: boolean;
  latest?: boolean;
  validate: boolean;
}

/** The changelog's section, which people may have edited, else what the commits say. */
async function notesOf(context: Context, cwd: string, tag: ReleaseTag): Promise<string | undefined> {
  const written = tag.version && await writtenNotes(context, tag.version.text).catch((error) => {
    if (!hasCode(error, "no-changelog", "no-changelog-section")) throw error;
  });
  if (written && written.notes.trim()) return written.notes.trim();
  if (!tag.commit) return undefined;
  return (await releaseNotes(context, cwd, { version: tag.version?.text, to: tag.commit })).text.trim();
}

/** A version tag that the forge makes passes the same rules as one that `create-tag` makes. */
async function validateNew(context: Context, tag: ReleaseTag): Promise<Validation | undefined> {
  const { version, commit, ref } = tag;
  if (!version || !commit || !ref) return undefined;
  return await validate(context, {
    declared: { text: version.text },
    commit,
    previous: async () => {
      const others = (await publishedTags(context)).filter(({ name }) => name !== tag.name);
      return await previousInTags(context, others, commit);
    },
  });
}

/** The release that `create-release` asks for, or the rules that said no. */
export async function planCreation(
  context: Context,
  { cwd, target, flags, ...options }: CreateOptions,
): Promise<{ release: ReleaseStep; version?: string } | { failed: Validation }> {
  const named = flags.tag ?? options.file?.tag;
  const key = named ?? await defaultTag(context, flags.ref ?? options.file?.ref);
  const file = options.file ??
    await releaserRelease(context, { name: key, version: versionOfTag(context, key) });
  const stated: Stated = { ...file, ...flags };
  const tag = await locateTag(context, named ?? stated.tag ?? key, {
    ref: stated.ref,
    binds: flags.ref !== undefined,
  });
  const validation = options.validate ? await validateNew(context, tag) : undefined;
  if (validation && failureOf(validation)) return { failed: validation };
  if (tag.ref && tag.version && context.project.aliases.length > 0) {
    report.note('The forge makes the version tag alone: "tagwright create-aliases" moves the aliases');
  }

  const step = await releaseStep(context, {
    cwd,
    target,
    naming: tag,
    notes: stated.description ?? await notesOf(context, cwd, tag),
    assets: options.assets,
    stated: { links: [], ...stated },
    prerelease: options.prerelease,
  });
  const latest = options.latest ?? step.latest;
  if (step.prerelease && latest) {
    throw badInput({
      code: "conflicting-flags",
      problem: `${step.tag} is a pre-release, which cannot be the latest`,
      next: "Leave out --latest, or make it a full release with --no-prerelease",
    });
  }
  return {
    release: { ...step, latest, ref: tag.ref, tagMessage: tag.ref && stated.tagMessage },
    version: tag.version?.text,
  };
}
