import { releaseNotes, writtenNotes } from "../../jobs/changelog/notes.ts";
import type { Context } from "../../jobs/context.ts";
import { withProgress } from "../../support/progress.ts";
import type { Call, Command, Result } from "../command.ts";
import { checkOnePackage, cover, showEach } from "../each_package.ts";
import {
  FILE_FLAGS,
  linesOf,
  SELECTING_FLAGS,
  selectingSettings,
  selectionOf,
} from "../options/changelog.ts";
import { CONFIG_FLAGS, onProjects, STAGE } from "../options/project.ts";
import { releaseJson } from "../views/releases.ts";

async function notesOf(context: Context, call: Call): Promise<Result> {
  for (const flag of ["from", "to", "match", "trailer"]) call.atMostOne("from-changelog", flag);
  const selection = selectionOf(call);
  if (call.has("from-changelog")) {
    const written = await writtenNotes(context, selection.version);
    return { lines: linesOf(written.notes), json: { ...written } };
  }
  const { text, release } = await withProgress(
    "Reading the history",
    () => releaseNotes(context, call.cwd, selection),
  );
  return { lines: linesOf(text), json: call.has("json") ? { ...releaseJson(release), notes: text } : {} };
}

async function showNotes(selected: Context[], call: Call): Promise<Result> {
  checkOnePackage(selected, call, ["version", "file-name"]);
  const lacking = ["no-changelog", "no-changelog-section", "no-version"];
  return showEach(
    await cover(selected, lacking, (context) => notesOf(context, call)),
    call,
    (notes) => notes,
  );
}

export const command: Command = {
  about: "On a tagged commit these are that release's notes, and otherwise those of what is unreleased. " +
    "A final release's notes start at the last final release, so they include its pre-releases. " +
    "In a monorepo each package's notes follow its name.",
  flags: {
    "Flags": {
      ...SELECTING_FLAGS,
      "from-changelog": { help: "Print the version's section of the changelog, as it was written" },
      ...FILE_FLAGS,
      ...STAGE,
    },
    "Config flags": CONFIG_FLAGS,
  },
  examples: [
    ["show-notes", "The notes of HEAD's release, or of what is unreleased"],
    ["show-notes --version 1.2.0", "The notes of one release"],
    ["show-notes --match 'TASK-[0-9]+'", "The commits that name a ticket"],
    ["show-notes --from-changelog", "The declared version's hand-written section"],
  ],
  run: onProjects(showNotes, selectingSettings),
};
