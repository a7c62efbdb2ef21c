/** Where commit's message comes from: a failed commit, the questions, the editor. */
import type { CommitsConfig, Convention } from "../../commits/convention.ts";
import type { LoadedConfig } from "../../config/config.ts";
import { decodeText } from "../../formats/encoding.ts";
import type { Git } from "../../git/git.ts";
import { editInEditor } from "../../git/staged.ts";
import { disk } from "../../support/disk.ts";
import { canAsk } from "../../support/environment.ts";
import { badInput, hasCode, refusal } from "../../support/errors.ts";
import { report } from "../../support/report.ts";
import type { Call } from "../command.ts";

function messageIn(bytes: Uint8Array, path: string): string {
  return decodeText(bytes, path).text.replaceAll("\r\n", "\n").trim();
}

export function savedMessage(call: Call, config: CommitsConfig, path: string): string | undefined {
  if (!call.has("retry") && (!config.retry_after_failure || call.has("no-retry"))) return undefined;
  const bytes = disk.read(path);
  const message = bytes && messageIn(bytes, path);
  if (!message && call.has("retry")) {
    throw badInput({
      code: "no-saved-message",
      problem: "There is no message to retry: one is saved only when a commit fails",
      next: 'Run "tagwright commit" without --retry',
    });
  }
  if (message && !call.has("retry")) report.note("Using the failed commit's message. --no-retry asks anew.");
  return message || undefined;
}

/** A template in the config is no file of its own, so its error points at the config. */
function inConfig(error: unknown, { config, path, placeOf }: LoadedConfig): unknown {
  if (!hasCode(error, "bad-template", "runaway-template") || !path) return error;
  const { problem, place } = error.about;
  return badInput({
    ...error.about,
    problem: `Line ${place?.line} of ${place?.path}: ${problem}`,
    place: placeOf(config.commits.message_template ?? "") ?? { path },
  });
}

export function askedMessage(convention: Convention, loaded: LoadedConfig): Promise<string> {
  return ask(convention, loaded.config.commits).catch((error) => Promise.reject(inConfig(error, loaded)));
}

async function ask(convention: Convention, config: CommitsConfig): Promise<string> {
  const form = await convention.form();
  await form.check?.();
  if (!canAsk()) {
    throw badInput({
      code: "no-terminal",
      problem: "commit asks questions, and there is no terminal to ask them in",
      next: 'In a script, use "tagwright check -m MESSAGE" and "git commit -m MESSAGE"',
    });
  }
  const { askAll } = await import("./questions.ts");
  return (await form.message(await askAll(form.questions, config.use_shortcuts))).trim();
}

/** Undefined when the editor fails. */
export async function editedMessage(git: Git, message: string): Promise<string | undefined> {
  const bytes = await editInEditor(git, message);
  return bytes && messageIn(bytes, "COMMIT_EDITMSG");
}

export function refuseEmpty(message: string): void {
  if (message) return;
  throw refusal({
    code: "empty-message",
    problem: "The message is empty, so nothing was committed",
    next: 'Run "tagwright commit" again and write one',
  });
}
