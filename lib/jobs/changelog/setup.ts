import type { Setup, Writer } from "../../changelog/format.ts";
import { hookRelease } from "../../changelog/hooks.ts";
import type { Release, Span } from "../../changelog/model.ts";
import { changelogFormats, formatName, keepsAChangelog } from "../../changelog/table.ts";
import { siteOf } from "../../forges/site.ts";
import { realPath } from "../../support/disk.ts";
import { env } from "../../support/environment.ts";
import { report } from "../../support/report.ts";
import type { Context } from "../context.ts";
import { remoteUrl } from "../forge/target.ts";
import { withUpdates } from "../workspace/updates.ts";

/** Which part of the history a changelog or notes are about. */
export interface Selection {
  /** A version or its tag, released or about to be. */
  version?: string;
  /** Revisions: `from` is left out, and `to` is included. */
  from?: string;
  to?: string;
  /** In place of now, for the release that is being made. */
  date?: Date;
}

export interface Opened {
  format: string;
  setup: Setup;
  writer: Writer;
}

/** The format's name. A changelog that is also a manifest has to be a Keep a Changelog file. */
export function formatOf({ project, drafts }: Context): string {
  const { changelog } = project.config;
  const isManifest = project.manifests.some(({ type, path }) =>
    type === "changelog" && path === changelog.path
  );
  if (changelog.format !== undefined) return formatName(changelog);
  if (isManifest) return "keepachangelog";
  const name = formatName(changelog);
  const mayFollowFile = name === "markdown" && hasDefaultSections(project.config);
  return mayFollowFile && keepsAChangelog(drafts.read(changelog.path)?.text ?? "") ? "keepachangelog" : name;
}

/** Any other config chooses its own titles, and may well have written an "Added" itself. */
function hasDefaultSections({ changelog, commits }: Context["project"]["config"]): boolean {
  const { style, template, match, trailer, commit_parser, change_type_map } = changelog;
  return ["conventional", "commitizen", "labels"].includes(commits.convention) && style !== "commitizen" &&
    !(template || match || trailer || commit_parser) && Object.keys(change_type_map ?? {}).length === 0;
}

export async function setupOf(context: Context, cwd: string): Promise<Setup> {
  const { config, convention, tagging } = context.project;
  const { forge } = config.release;
  const stated = forge === "auto" || forge === "none" ? undefined : forge;
  return {
    config: config.changelog,
    commits: config.commits,
    convention,
    tagging,
    site: siteOf(env, await remoteUrl(context), stated),
    originSource: async () => await (await import("./origins.ts")).originSource(context),
    files: context.drafts.files,
    realPath,
    warn: report.warn,
    cwd,
    top: context.isInRepository() ? context.repo().root : cwd,
  };
}

export async function openChangelog(context: Context, cwd: string): Promise<Opened> {
  const format = formatOf(context);
  // Every walk needs the tags and HEAD, and git finds them while the writer loads.
  // A failure is reported where they are used.
  for (const early of [context.repo().tags(), context.repo().head()]) early.catch(() => {});
  const setup = await setupOf(context, cwd);
  return { format, setup, writer: await changelogFormats.get(format).open(setup) };
}

export function releaseOf(context: Context, writer: Writer, span: Span): Release {
  const own = writer.group(span.commits);
  // GitLab's format lists commits and nothing else.
  if (!context.workspace || writer.startOf) return hookRelease({ ...span, sections: own });
  const title = formatOf(context) === "keepachangelog" ? "Changed" : "Dependencies";
  return hookRelease({ ...span, sections: withUpdates(context, span, own, title) });
}
