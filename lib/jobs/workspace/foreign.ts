import { type Commit, subjectOf } from "../../commits/commit.ts";
import { escapePattern } from "../../support/escape.ts";
import { fill } from "../../support/placeholders.ts";
import { indexOf } from "../../tags/tag_index.ts";
import type { TagRef } from "../../tags/versions.ts";
import type { Context } from "../context.ts";

/** The subjects of release commits, of one package or of several. */
function releaseSubjects(packages: readonly Context[]): RegExp {
  const templates = new Set(packages.map(({ project }) => project.config.scm.commit_message));
  const marks = { tag: "\0", version: "\0", previous_version: "\n", name: "\n" };
  const patterns = [...templates].map((template) =>
    fill(subjectOf(template.trim()), marks).split(/([\0\n])/)
      .map((part) => part === "\0" ? "\\S*\\d.*" : part === "\n" ? ".*" : escapePattern(part)).join("")
  );
  return new RegExp(`^(?:${patterns.join("|")})(?: |$)`);
}

/**
 * Tells the release commits that release only other packages. Such a commit may rewrite a range or a lock file
 * under this package's root, and if that counted, each release would call for the next.
 */
export function foreignReleases(
  packages: readonly Context[],
  refs: readonly TagRef[],
): (commit: Commit, name: string) => boolean {
  const subjects = releaseSubjects(packages);
  const released = new Map<string, string[]>();
  const releasedBy = ({ id, message }: Commit): string[] => {
    const words = message.split(/[\s,]+/).filter((word) => /\d/.test(word));
    const named = words.map((name) => ({ name, object: id, commit: id }));
    const index = indexOf([...named, ...refs.filter(({ commit }) => commit === id)]);
    return packages.flatMap(({ project }) =>
      index.of(project.tagging).length > 0 ? project.package!.name : []
    );
  };
  return (commit, name) => {
    if (!subjects.test(subjectOf(commit.message))) return false;
    const names = released.get(commit.id) ?? releasedBy(commit);
    released.set(commit.id, names);
    return names.length > 0 && !names.includes(name);
  };
}
