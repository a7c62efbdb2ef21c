/**
 * What a plugin's default export may hold. These types are tagwright's public interface: a later release may add
 * to them, and takes nothing away. The file imports nothing, so a project can keep a copy.
 */
export interface Plugin {
  /** Each key of these seven is the name that a config uses. */
  rules?: Record<string, Rule>;
  aliases?: Record<string, Alias>;
  schemes?: Record<string, Scheme>;
  manifests?: Record<string, ManifestType>;
  bumpers?: Record<string, Bumper>;
  conventions?: Record<string, Convention>;
  formats?: Record<string, ChangelogFormat>;
  hooks?: ChangelogHooks;
}

export interface Described {
  /** One line for the `list-*` commands. */
  summary: string;
}

export interface Commit {
  id: string;
  parents: string[];
  author: string;
  email: string;
  /** The whole message, then its first line and the rest. */
  message: string;
  subject: string;
  body: string;
}

export interface Rule extends Described {
  /** What is wrong with the version, or nothing if it passes. `config` is the rule's own, from the config file. */
  check(
    input: { version: string; previous?: string; config: Record<string, unknown> },
  ): string | undefined | Promise<string | undefined>;
}

export interface ParsedVersion {
  /** The leading numbers: `[1, 2, 3]` for `1.2.3-rc.1`. */
  numbers: number[];
  prerelease?: boolean;
}

export interface Alias extends Described {
  /** Whether the tag prefix comes first, as in `v1`. */
  prefixed?: boolean;
  name(version: ParsedVersion & { text: string }): string;
}

export interface Scheme extends Described {
  /** The version of a first release. */
  first: string;
  levels: string[];
  /** Nothing unless the whole text is a version. */
  parse(text: string): ParsedVersion | undefined;
  /** Negative when `a` is the lower. */
  compare(a: string, b: string): number;
  /** With no level, `version` is a pre-release that is to be finished. */
  next(version: string, level: string | undefined): string;
}

export interface ManifestType extends Described {
  /** The offsets of each place where the version stands. The first is the authority. */
  find(text: string): { start: number; end: number }[];
}

export interface Bumper extends Described {
  /** A level of the scheme, a version, or nothing if there is nothing to release. Commits come newest first. */
  bump(
    input: { version: string; level?: string; commits: Commit[] },
  ): string | undefined | Promise<string | undefined>;
}

export type Answer = string | string[] | boolean;

export interface Question {
  type: "input" | "list" | "checkbox" | "confirm" | "password";
  /** The answer's name. */
  name: string;
  message: string;
  choices?: (string | { value: string; name?: string; key?: string })[];
  default?: string | boolean;
  multiline?: boolean;
  /** Why a typed answer cannot be taken, or nothing if it can. */
  validate?(answer: string): string | undefined;
  /** What `message` gets in place of the answer. */
  filter?(answer: Answer): Answer;
}

/** What a commit tells the readers of a changelog. */
export interface Change {
  text: string;
  /** Picks the section. */
  type?: string;
  scope?: string;
  breaking?: boolean;
  explanation?: string;
}

export interface Convention extends Described {
  /** What the commands of these names print. */
  example?: string;
  schema?: string;
  info?: string;
  /** What is wrong with a message, or nothing if it passes. */
  check?(message: string): string | undefined;
  level?(commit: Commit): "major" | "minor" | "patch" | undefined;
  /** Default: the subject. */
  entries?(commit: Commit): Change[];
  /** From a type to its section's title, in order. Other types are left out. Default: a section for each. */
  sections?: Record<string, string>;
  questions?: Question[];
  message?(answers: Record<string, Answer>): string | Promise<string>;
}

export interface Entry {
  text: string;
  scope?: string;
  explanation?: string;
  commit: Commit;
  /** More variables for a Jinja template. */
  extras?: Record<string, string>;
}

export interface Release {
  /** These three are absent while it is unreleased. The date is `YYYY-MM-DD`. */
  version?: string;
  tag?: string;
  date?: string;
  previousTag?: string;
  sections: { title?: string; entries: Entry[] }[];
}

export interface ChangelogFormat extends Described {
  /** One release's text, which starts with its heading. */
  render(release: Release): string;
  /** The version in a line that is a release's heading, and nothing for any other line. */
  heading(line: string): string | undefined;
}

export interface ChangelogHooks {
  /** The entries that take this one's place. An empty list drops it. */
  entry?(entry: Entry): Entry | Entry[];
  /** Only `date` and `sections` are read back. */
  release?(release: Release): Release;
  /** The text to write, given the whole file and the part that is new. */
  file?(text: string, added: string): string | Promise<string>;
}
