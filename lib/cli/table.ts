import { badInput } from "../support/errors.ts";
import { suggestion } from "../support/suggest.ts";
import type { Command } from "./command.ts";

/** The headings of the main help, in order. */
export const GROUPS = {
  read: "Inspect",
  change: "Release",
  commits: "Commit messages",
  filter: "Filter versions from stdin",
  setUp: "Set up",
  list: "List",
} as const;

export interface CommandRow {
  /** None keeps another tool's spelling out of the main help. */
  group?: keyof typeof GROUPS;
  summary: string;
  /** Other spellings, which stay out of the main help. */
  also?: string[];
  /** Lazy, so that a run parses the code of one command only. */
  load(): Promise<{ command: Command }>;
}

export type Commands = Record<string, CommandRow>;

function listing(summary: string): CommandRow {
  return { group: "list", summary, load: () => import("./commands/list.ts") };
}

function explaining(summary: string): CommandRow {
  return { group: "commits", summary, load: () => import("./commands/explain.ts") };
}

export const COMMANDS: Commands = {
  "status": {
    group: "read",
    summary: "Show the declared, previous and next version",
    load: () => import("./commands/status.ts"),
  },
  "validate": {
    group: "read",
    summary: "Check the version against the rules",
    load: () => import("./commands/validate.ts"),
  },
  "show-version": {
    group: "read",
    summary: "Print the version",
    load: () => import("./commands/show_version.ts"),
  },
  "show-alias": {
    group: "read",
    summary: "Print an alias of the version",
    load: () => import("./commands/show_alias.ts"),
  },
  "show-notes": {
    group: "read",
    summary: "Print one release's notes",
    load: () => import("./commands/show_notes.ts"),
  },
  "release": {
    group: "change",
    summary: "Bump, write the changelog, tag, push and create the forge release",
    load: () => import("./commands/release.ts"),
  },
  "bump": {
    group: "change",
    summary: "Write the next version to every manifest",
    load: () => import("./commands/bump.ts"),
  },
  "changelog": {
    group: "change",
    summary: "Write or update the changelog",
    also: ["ch"],
    load: () => import("./commands/changelog.ts"),
  },
  "create-tag": {
    group: "change",
    summary: "Validate, then publish the version tag and its aliases",
    load: () => import("./commands/create_tag.ts"),
  },
  "create-aliases": {
    group: "change",
    summary: "Validate, then publish the aliases only",
    load: () => import("./commands/create_aliases.ts"),
  },
  "release-file": {
    group: "change",
    summary: "Write release-cli's input from gitlab-releaser's file",
    load: () => import("./commands/release_file.ts"),
  },
  "create-release": {
    group: "change",
    summary: "Create or update a tag's GitLab or GitHub release",
    load: () => import("./commands/create_release.ts"),
  },
  "create-merge-request": {
    group: "change",
    summary: "Open or update a merge or pull request",
    load: () => import("./commands/create_merge_request.ts"),
  },
  "check": {
    group: "commits",
    summary: "Check a commit message, or a range of commits",
    load: () => import("./commands/check.ts"),
  },
  "commit": {
    group: "commits",
    summary: "Ask for a commit message, and commit",
    also: ["c"],
    load: () => import("./commands/commit.ts"),
  },
  "example": explaining("Print a commit message that follows the convention"),
  "schema": explaining("Print the form of a commit message"),
  "info": explaining("Explain the commit convention"),
  "max": {
    group: "filter",
    summary: "Print the highest version",
    load: () => import("./commands/max.ts"),
  },
  "sort": {
    group: "filter",
    summary: "Print the versions in order",
    load: () => import("./commands/sort.ts"),
  },
  "next": {
    group: "filter",
    summary: "Print the version after an increment",
    load: () => import("./commands/next.ts"),
  },
  "limit": {
    group: "filter",
    summary: "Fail when the version is below a minimum",
    load: () => import("./commands/limit.ts"),
  },
  "init": {
    group: "setUp",
    summary: "Write a config from what is detected",
    load: () => import("./commands/init.ts"),
  },
  "show-config": {
    group: "setUp",
    summary: "Print the resolved config and where it came from",
    load: () => import("./commands/show_config.ts"),
  },
  "completions": {
    group: "setUp",
    summary: "Print the completion script for bash, zsh or fish",
    load: () => import("./commands/completions.ts"),
  },
  "list-rules": listing("List the validation rules"),
  "list-aliases": listing("List the kinds of alias"),
  "list-manifests": listing("List the manifest types"),
  "list-bumpers": listing("List the bumpers"),
  "list-conventions": listing("List the commit conventions"),
  "list-scms": listing("List the source control systems"),
  "list-schemes": listing("List the version schemes"),
  "version": {
    summary: "Print tagwright's version or the project's",
    load: () => import("./commands/version.ts"),
  },
  "ls": { summary: "List the Commitizen styles that work here", load: () => import("./commands/ls.ts") },
};

export interface FoundCommand {
  /** The main name, however it was spelled. */
  name: string;
  row: CommandRow;
  command: Command;
}

export async function loadCommand(typed: string, commands: Commands): Promise<FoundCommand> {
  for (const [name, row] of Object.entries(commands)) {
    if (name === typed || row.also?.includes(typed)) {
      return { name, row, command: (await row.load()).command };
    }
  }
  throw badInput({
    code: "unknown-command",
    problem: `Unknown command "${typed}"`,
    next: suggestion(typed, [...Object.keys(commands), "help"], 'Run "tagwright --help" to see the commands'),
  });
}
