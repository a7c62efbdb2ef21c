import { type Commit, shortId, subjectOf } from "../../commits/commit.ts";
import { readStatus, type Status } from "../../jobs/status.ts";
import type { Command, Result } from "../command.ts";
import { CONFIG_FLAGS, onProject, STAGE } from "../options/project.ts";
import { columns } from "../views/columns.ts";
import { placeText } from "../views/validation.ts";

const MOST_COMMITS_SHOWN = 20;

function lineOf({ id, message }: Commit): string {
  return `${shortId(id)} ${subjectOf(message)}`;
}

function factsOf({ id, message }: Commit): { id: string; subject: string } {
  return { id, subject: subjectOf(message) };
}

function show(status: Status, cwd: string): Result {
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
        ...moves.length ? [["Aliases", moves.join(", ")]] : [],
        ["Commits", `${commits.length} unreleased`],
      ]),
      ...commits.slice(0, MOST_COMMITS_SHOWN).map((commit) => `  ${lineOf(commit)}`),
      ...hidden > 0 ? [`  and ${hidden} more`] : [],
    ],
    json: {
      version: declared?.text ?? null,
      tag: naming?.name ?? null,
      tagged: naming?.existing !== undefined,
      previous_version: previous?.text ?? null,
      next_version: next ?? null,
      level: level ?? null,
      cause: cause ? factsOf(cause) : null,
      aliases: aliases.map(({ name, action, from }) => ({ name, action, from: from ?? null })),
      commits: commits.map(factsOf),
    },
  };
}

export const command: Command = {
  about: "It changes no file and runs no hook.",
  flags: { "Flags": STAGE, "Config flags": CONFIG_FLAGS },
  examples: [[
    "status --stage-name prod",
    "See where the project stands, and what the prod aliases would do",
  ]],
  run: onProject(async (context, call) => show(await readStatus(context), call.cwd)),
};
