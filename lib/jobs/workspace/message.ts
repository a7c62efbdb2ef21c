// A monorepo's release commit has a line for each release, which reruns and changelogs read back.
import type { Version } from "../../schemes/scheme.ts";
import { fill } from "../../support/placeholders.ts";
import type { Context } from "../context.ts";
import { messageValues, type Released } from "../tagging.ts";

const MOST_IN_SUBJECT = 3;
/** A forge that squashes a request may indent the lines of its commits. */
const LINE = /^[ \t]*Released: (\S+)(?: \(follows (.+)\))?[ \t]*$/gm;

export function commitMessage(releases: Released[]): string {
  const { context, naming, previous } = releases[0]!;
  const template = context.project.config.scm.commit_message;
  const single = fill(template, messageValues(context, naming, previous));
  if (!context.workspace) return single;
  const lines = releases.map(({ context: { updates = [] }, naming }) => {
    const followed = updates.map(({ name, version }) => `${name} ${version}`).join(", ");
    return `Released: ${naming.name}${followed && ` (follows ${followed})`}`;
  });
  const list = releases.length > MOST_IN_SUBJECT
    ? `${releases.length} packages`
    : releases.map(({ naming }) => naming.name).join(", ");
  // The placeholders describe one release, so the list takes the place of all that a line has.
  const marked = fill(template, { tag: "\0", version: "\0", previous_version: "\0", name: "\0" });
  const text = releases.length === 1 ? single : marked.replace(/(?:\bv)?\0(?:.*\0)?/g, () => list);
  return `${text.trimEnd()}\n\n${lines.join("\n")}`;
}

/** This package's releases in a commit message. Undefined when the message lists no package's. */
export function releasesIn(
  { project: { tagging, scheme } }: Context,
  message: string,
): { version: Version; updates: NonNullable<Context["updates"]> }[] | undefined {
  const lines = [...message.matchAll(LINE)];
  if (lines.length === 0) return undefined;
  return lines.flatMap(([, tag, followed = ""]) => {
    const version = tagging.formats.map((format) => format.read(tag!, scheme)).find(Boolean);
    const updates = [...followed.matchAll(/(\S.*?) (\S+?)(?:, |$)/g)]
      .map(([, name, version]) => ({ name: name!, version: version! }));
    return version ? { version, updates } : [];
  });
}
