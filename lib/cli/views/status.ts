import { type Commit, shortId, subjectOf } from "../../commits/commit.ts";
import type { Status } from "../../jobs/status.ts";
import type { Result } from "../command.ts";
import { columns } from "./columns.ts";
import { placeText } from "./validation.ts";

const MOST_COMMITS_SHOWN = 20;

export function lineOf({ id, message }: Commit): string {
  return `${shortId(id)} ${subjectOf(message)}`;
}

function factsOf({ id, message }: Commit): { id: string; subject: string } {
  return { id, subject: subjectOf(message) };
}

/** `more` are rows to show after the next version. */
export function showStatus(status: Status, cwd: string, more: string[][] = []): Result {
  const { declared, previous, naming, next, level, cause, reason, commits, aliases } = status;
  const source = declared?.place ? placeText(declared.place, cwd) : "the tags";
  const state = !naming ? "unreadable" : naming.existing ? `tagged ${naming.name}` : "not tagged yet";
  const moves = aliases.map(({ name, action, from }) =>
    `${name} ${{ move: "would move", keep: `would stay on ${from}`, done: "is there" }[action]}`
  );
  const hidden = commits.length - MOST_COMMITS_SHOWN;
  return {
    lines: [
      ...columns([
        ["Declared", declared ? `${declared.text} (${source}, ${state})` : "none"],
        ["Previous", previous ? `${previous.text} (${previous.source})` : "none"],
        ["Next", next ?? (reason ? `none: ${reason}` : "none")],
        ...cause ? [["Level", `${level}, from ${lineOf(cause)}`]] : [],
        ...more,
        ...moves.length ? [["Aliases", moves.join(", ")]] : [],
        ["Commits", `${commits.length} unreleased`],
      ]),
      ...commits.slice(0, MOST_COMMITS_SHOWN).map((commit) => `  ${lineOf(commit)}`),
      ...hidden > 0 ? [`  and ${hidden} more`] : [],
    ],
    json: statusJson(status),
  };
}

export function statusJson(status: Status): Record<string, unknown> {
  const { declared, previous, naming, next, level, cause, commits, aliases } = status;
  return {
    version: declared?.text ?? null,
    tag: naming?.name ?? null,
    tagged: naming?.existing !== undefined,
    previous_version: previous?.text ?? null,
    next_version: next ?? null,
    level: level ?? null,
    cause: cause ? factsOf(cause) : null,
    aliases: aliases.map(({ name, action, from }) => ({ name, action, from: from ?? null })),
    commits: commits.map(factsOf),
  };
}
