// Tells what an earlier run, or another job, has left of a release.
import { subjectOf } from "../../commits/commit.ts";
import type { Version } from "../../schemes/scheme.ts";
import { hasSuffix } from "../../schemes/steps.ts";
import { isAboutInput } from "../../support/errors.ts";
import { escapePattern } from "../../support/escape.ts";
import { fill } from "../../support/placeholders.ts";
import { versionsAt } from "../committed.ts";
import type { Context } from "../context.ts";
import type { Wish } from "../next.ts";
import { releasesIn } from "../workspace/message.ts";

/** A forge adds " (#12)" to a squashed request's title, and a git hook may add more. */
function subjectPattern({ project }: Context): RegExp {
  const marks = { tag: "\0t", version: "\0v", previous_version: "\0p", name: project.config.project.name };
  const groups: Record<string, string> = { t: "(?<tag>\\S+?)", v: "(?<version>\\S+?)" };
  const [start, ...rest] = subjectOf(fill(project.config.scm.commit_message, marks).trim()).split("\0");
  const parts = rest.map((part) => {
    const group = groups[part[0]!] ?? "\\S*";
    delete groups[part[0]!];
    return group + escapePattern(part.slice(1));
  });
  return new RegExp(`^${escapePattern(start!)}${parts.join("")}(?: |$)`);
}

/** The version that a release commit's message names: true when it names none, and false for any other commit. */
export function releaseMessages(context: Context): (message: string) => Version | boolean {
  const { scheme, tagging } = context.project;
  const pattern = subjectPattern(context);
  return (message) => {
    const listed = context.workspace && releasesIn(context, message);
    if (listed) return listed[0]?.version ?? false;
    const match = pattern.exec(subjectOf(message));
    if (!match) return false;
    const { tag, version } = match.groups ?? {};
    if (version !== undefined) return scheme.parse(version) ?? false;
    return tag === undefined ||
      (tagging.formats.map((format) => format.read(tag, scheme)).find(Boolean) ?? false);
  };
}

export function isReleaseOf(context: Context, message: string, version: Version): boolean {
  const named = releaseMessages(context)(message);
  return typeof named === "boolean" ? named : context.project.scheme.compare(named, version) === 0;
}

/** What the first manifest holds in a commit. */
export async function versionAt({ project, repo }: Context, commit?: string): Promise<Version | undefined> {
  const [manifest] = project.manifests;
  const [text] = manifest && commit ? await versionsAt(repo(), manifest, [commit]) : [];
  return typeof text === "string" ? project.scheme.parse(text) : undefined;
}

/** Whether the same command line could have led from `before` to `version`. */
export function asksFor(context: Context, wish: Wish, version: Version, before?: Version): boolean {
  const { project, workspace } = context;
  const { scheme, stage, config } = project;
  const { step } = wish;
  // A fixed group may have taken the package further than its level alone would.
  const mayExceed = wish.version === undefined &&
    workspace?.fixed.some((group) => group.includes(project.package!.name));
  const isSame = (text: string): boolean => {
    const other = scheme.parse(text);
    if (!other) return false;
    const order = scheme.compare(other, version);
    const isFurther = order < 0 && other.release.join() !== version.release.join();
    return order === 0 || !!mayExceed && isFurther && other.isPrerelease === version.isPrerelease;
  };
  if (wish.version !== undefined) return isSame(wish.version);
  if (step.level === undefined && !hasSuffix(step)) return !version.isPrerelease || stage !== undefined;
  if (!before) return version.isPrerelease === (step.prerelease !== undefined || step.dev !== undefined);
  const offset = config.project.prerelease_offset;
  return (step.level ? [step.level] : [undefined, ...scheme.levels]).some((level) => {
    try {
      return isSame(scheme.next(before, { offset, ...step, level }));
    } catch (error) {
      // Choosing a new version reports it.
      if (isAboutInput(error)) return false;
      throw error;
    }
  });
}
