import type { Scheme } from "../../schemes/scheme.ts";
import { semver } from "../../schemes/semver.ts";
import { firstLineEnd } from "../../support/line_ends.ts";
import { proseLines } from "../headings.ts";

/** GitLab knows only the bare version. In a file of `## v1.0.0` or `## [1.0.0]` it would add at the very end. */
const HEADING = /^##[ \t]*\[?[vV]?(\d[\w.+!-]*)/;

interface ReleaseHeading {
  version: string;
  start: number;
}

/** The lines that look like a release's heading, outside code and comments. */
export function releaseHeadings(text: string): ReleaseHeading[] {
  const lines = proseLines(`${text}\n.`);
  // A fence that is never closed would hide every section that we add, and each run would add it again.
  const isUnclosed = !lines.at(-1)!.text;
  return lines.flatMap(({ text: prose, start, end }) => {
    const version = HEADING.exec(isUnclosed ? text.slice(start, end) : prose)?.[1]?.replace(/\.$/, "");
    return version ? [{ version, start }] : [];
  });
}

/** By SemVer, as GitLab does, else by the project's scheme. NaN when neither reads both. */
function compare(a: string, b: string, own: Scheme): number {
  for (const scheme of [semver as Scheme, own]) {
    const [first, second] = [scheme.parse(a), scheme.parse(b)];
    if (first && second) return scheme.compare(first, second);
  }
  return NaN;
}

/** The file with a version's section where GitLab puts it, or undefined when it has one. */
export function insertSection(
  text: string,
  version: string,
  section: string,
  own: Scheme,
): string | undefined {
  const headings = releaseHeadings(text);
  if (headings.some((heading) => heading.version === version)) return undefined;
  let below: ReleaseHeading | undefined;
  let hasReleases = false;
  for (const heading of headings) {
    const order = compare(heading.version, version, own);
    hasReleases ||= !Number.isNaN(order);
    // An equal one differs in its build metadata, and the later build goes on top.
    if (order <= 0 && (!below || compare(heading.version, below.version, own) > 0)) below = heading;
  }
  const lineEnd = firstLineEnd(text);
  const added = section.replaceAll("\n", lineEnd);
  if (below) return text.slice(0, below.start) + added + lineEnd + text.slice(below.start);
  const isMidLine = text !== "" && !/[\r\n]/.test(text.at(-1)!);
  return text + (hasReleases || isMidLine ? lineEnd : "") + added;
}
