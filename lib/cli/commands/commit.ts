import { subjectOf } from "../../commits/commit.ts";
import { Repository } from "../../git/repository.ts";
import { checkCommittable } from "../../git/staged.ts";
import { applyPlan } from "../../plan/apply.ts";
import { emptyPlan } from "../../plan/plan.ts";
import { disk, statOf } from "../../support/disk.ts";
import { badInput, type Problem, refusal } from "../../support/errors.ts";
import { resolve } from "../../support/paths.ts";
import { report } from "../../support/report.ts";
import type { Call, Command, Result } from "../command.ts";
import { askedMessage, editedMessage, refuseEmpty, savedMessage } from "../commit/message.ts";
import { execute } from "../execute.ts";
import { conventionOf } from "../options/convention.ts";

function messageFile(call: Call): string | undefined {
  const given = call.text("write-message-to-file");
  const path = given === undefined ? undefined : resolve(call.cwd, given);
  const found = path === undefined ? undefined : statOf(path);
  if (!found || found.isFile) return path;
  throw badInput({
    code: "bad-value",
    problem: `--write-message-to-file needs an ordinary file, and "${given}" is not one`,
    next: "Give a file's name",
  });
}

async function writeMessage(path: string, message: string): Promise<void> {
  const after = new TextEncoder().encode(`${message}\n`);
  await applyPlan({ ...emptyPlan(), edits: [{ path, before: disk.read(path), after }] }, {});
}

async function commit(call: Call): Promise<Result> {
  call.atMostOne("retry", "no-retry");
  const { loaded, convention } = await conventionOf(call);
  const config = loaded.config.commits;
  const limit = call.integer("message-length-limit") ?? config.message_length_limit;
  const [file, dryRun] = [messageFile(call), call.has("dry-run")];
  const repo = new Repository(call.cwd, { offline: true, dryRun });
  const args = [
    // git stages these only if the commit succeeds.
    ...call.has("all") ? ["--all"] : [],
    ...call.has("signoff") || config.always_signoff ? ["--signoff"] : [],
    ...call.rest,
  ];
  const savedAt = await repo.gitPath("TAGWRIGHT_MSG");
  const saved = savedMessage(call, config, savedAt);
  if (!dryRun) await checkCommittable(repo.git, call.cwd, args);

  const draft = saved ?? await askedMessage(convention, loaded);
  const refuse = async (text: string, about: Problem): Promise<never> => {
    if (dryRun) throw refusal(about);
    await writeMessage(savedAt, text);
    throw refusal({
      ...about,
      next: 'The message is saved: run "tagwright commit --retry --edit"',
    });
  };
  const message = !call.has("edit") ? draft : await editedMessage(repo.git, draft) ??
    await refuse(draft, { code: "editor-failed", problem: "The editor failed, so nothing was committed" });
  refuseEmpty(message);
  const { length } = [...subjectOf(message)];
  if (limit > 0 && length > limit) {
    const problem = `The first line has ${length} characters, and the limit is ${limit}`;
    await refuse(message, { code: "message-too-long", problem });
  }
  const fault = !config.allowed_prefixes.some((prefix) => message.startsWith(prefix)) &&
    convention.check(message);
  if (fault) report.warn(`"tagwright check" would refuse this message: ${fault.problem}`);

  // Under --dry-run too: that is how a prepare-commit-msg hook gets the message.
  if (file) await writeMessage(file, message);
  const done = await execute({ ...emptyPlan(), staged: { message, args, folder: call.cwd, savedAt } }, {
    repo,
  }, call);
  const { commit = null, plan } = done.json;
  return { lines: done.lines, json: { dry_run: dryRun, message, commit, plan } };
}

export const command: Command = {
  passesOn: true,
  about: "Asks the convention's questions, and commits the staged changes with the message that they make. " +
    'Words after "--" go to "git commit". When a commit fails, its message is saved for --retry.',
  flags: {
    "Flags": {
      "all": { also: ["-a"], help: "Commit changed tracked files too" },
      "edit": { also: ["-e"], help: "Open the message in git's editor first" },
      "signoff": { also: ["-s"], help: "Add a Signed-off-by trailer" },
      "retry": { help: "Use the message of the commit that failed" },
      "no-retry": { help: "Ask anew despite retry_after_failure" },
      "message-length-limit": { also: ["-l"], value: "N", help: "Refuse a longer first line; 0 is no limit" },
      "write-message-to-file": { value: "FILE", help: "Write the message here, under --dry-run too" },
    },
  },
  examples: [
    ["commit", "Answer the questions, and commit"],
    ["commit --retry", "Try again after a hook said no"],
    ["commit -a -- --no-verify", "Commit all changes, without git's hooks"],
  ],
  run: commit,
};
