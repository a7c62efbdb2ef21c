import type { Update } from "../../changelog/format.ts";
import { hookFile } from "../../changelog/hooks.ts";
import type { Release, Span } from "../../changelog/model.ts";
import { followsCommitizen } from "../../changelog/table.ts";
import type { Version } from "../../schemes/scheme.ts";
import { withProgress } from "../../support/progress.ts";
import type { Context } from "../context.ts";
import { openFile } from "./file.ts";
import { readSpans, type Request } from "./select.ts";
import { openChangelog, releaseOf } from "./setup.ts";
import { readStatedSpan } from "./single.ts";
import { warnOfStrayTags } from "./walk.ts";

export interface Draft extends Update {
  path: string;
  format: string;
  /** Those that were read, newest first. */
  releases: Release[];
}

/** Puts the new changelog into the context's drafts. Templates are looked up in `cwd`. */
export function draftChangelog(context: Context, cwd: string, request: Request): Promise<Draft> {
  return withProgress("Reading the history", async (advance) => {
    const { path, incremental } = context.project.config.changelog;
    const { writer, format, setup } = await openChangelog(context, cwd);
    // GitLab never rewrites a file.
    const adds = !request.rebuild && (incremental || writer.startOf);
    const isCommitizen = followsCommitizen(setup.config, format);
    // Commitizen tells a template that it is incremental even when there is no file yet.
    const absent = isCommitizen ? "" : undefined;
    const file = await openFile(context);
    const old = adds ? file.text ?? absent : undefined;
    const spans: Span[] = writer.startOf
      ? [await readStatedSpan(context, writer, { ...request, version: statedVersion(request) })]
      : await readSpans(context, request, { isCommitizen, versions: old ? writer.released(old) : [] });
    if (!writer.startOf) await warnOfStrayTags(context, isCommitizen);
    const releases = spans.map((span, done) => {
      advance("Sorting the commits", done, spans.length);
      return releaseOf(context, writer, span);
    });
    advance("Writing the changelog");
    const whole = old === undefined ? await writer.render(releases) : "";
    // A version that has a tag already is not being made, and its pre-releases were not read again.
    const next = spans[0]?.moment && request.next;
    const update = await hookFile(
      old === undefined ? { text: whole, added: whole } : await writer.update(old, releases, next),
    );
    file.write(update.text);
    return { ...update, path, format, releases };
  });
}

function statedVersion({ next, version, unreleased, range }: Request): string | undefined {
  return next?.text ?? version ?? unreleased ?? range;
}

/** Drafts the changelog with what HEAD would release as `next`. Call it before the manifests are written. */
export function draftRelease(context: Context, cwd: string, next: Version): Promise<Draft> {
  const { project } = context;
  const config = { ...project.config, changelog: { ...project.config.changelog, incremental: true } };
  return draftChangelog({ ...context, project: { ...project, config } }, cwd, { next });
}
