import { shortId, subjectOf } from "../../commits/commit.ts";
import { readStatus, type Status } from "../../jobs/status.ts";
import type { Command, Result } from "../command.ts";
import { CONFIG_FLAGS, onProject, STAGE } from "../options/project.ts";
import { columns } from "../views/columns.ts";
import { placeText } from "../views/validation.ts";

const MOST_COMMITS_SHOWN = 20;

function show({ declared, previous, naming, next, commits, aliases }: Status, cwd: string): Result {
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
        ["Next", next ?? (commits.length > 0 ? "not decided: give bump a level" : "none")],
        ...moves.length ? [["Aliases", moves.join(", ")]] : [],
        ["Commits", `${commits.length} unreleased`],
      ]),
      ...commits.slice(0, MOST_COMMITS_SHOWN).map(({ id, message }) =>
        `  ${shortId(id)} ${subjectOf(message)}`
      ),
      ...hidden > 0 ? [`  and ${hidden} more`] : [],
    ],
    json: {
      version: declared?.text ?? null,
      tag: naming?.name ?? null,
      tagged: naming?.existing !== undefined,
      previous_version: previous?.text ?? null,
      next_version: next ?? null,
      aliases: aliases.map(({ name, action, from }) => ({ name, action, from: from ?? null })),
      commits: commits.map(({ id, message }) => ({ id, subject: subjectOf(message) })),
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
