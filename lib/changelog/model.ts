import type { Commit } from "../commits/commit.ts";
import type { Version } from "../schemes/scheme.ts";

/** A stretch of history that is, or will be, one release. */
export interface Span {
  /** These three are absent while it is unreleased and unnamed. */
  version?: Version;
  tag?: string;
  /** `YYYY-MM-DD`. */
  date?: string;
  /** The time of day too, for a release that is dated now or by `--date`. */
  moment?: Date;
  /** The tag that it starts after. */
  previousTag?: string;
  /** Newest first. */
  commits: Commit[];
}

export interface Entry {
  commit: Commit;
  /** As it was written, with nothing escaped. */
  text: string;
  scope?: string;
  /** What a breaking change asks of users. */
  explanation?: string;
  /** What else a parser found, for templates. */
  fields?: Record<string, string | null>;
}

export interface Section {
  /** Absent for entries that stand under no heading. */
  title?: string;
  entries: Entry[];
}

export interface Release extends Span {
  sections: Section[];
}
