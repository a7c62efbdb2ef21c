import { checkMessage } from "../../commits/checking.ts";
import { oldest } from "../../commits/oldest.ts";
import { allowancesOf } from "../../config/allowances.ts";
import { badInput } from "../../support/errors.ts";
import { type Source, sourceOf } from "../check/sources.ts";
import { showCheck } from "../check/view.ts";
import type { Call, Command, Flags, Result } from "../command.ts";
import { conventionOf } from "../options/convention.ts";

const SOURCES: Flags = {
  "message": { also: ["-m"], value: "TEXT", help: "This message" },
  "commit-msg-file": { value: "FILE", help: "The message in this file, as git will store it" },
  "rev-range": { value: "RANGE", help: "The commits of a range, such as main..HEAD" },
  "use-default-range": { also: ["-d"], help: "The commits that the remote's default branch lacks" },
  "pre-push": { help: "The commits that a push adds, in a pre-push hook" },
};

function messagesOf(source: Source, onlyFirst: boolean): { id?: string; message: string }[] {
  if ("commits" in source) return onlyFirst ? oldest(source.commits) : source.commits.toReversed();
  if (!onlyFirst) return [source];
  throw badInput({
    code: "conflicting-flags",
    problem: "--first-commit picks from a range, but a single message was given",
    next: "Give --rev-range, or leave out --first-commit",
  });
}

async function check(call: Call): Promise<Result> {
  call.atMostOne(...Object.keys(SOURCES));
  const { loaded: { config }, convention } = await conventionOf(call, {
    "commits.allow_abort": call.has("allow-abort") || undefined,
    "commits.allowed_prefixes": call.list("allowed-prefixes"),
    "commits.message_length_limit": call.integer("message-length-limit"),
  });
  const source = await sourceOf(call, config);
  const messages = messagesOf(source, call.has("first-commit"));
  const allowed = allowancesOf(config);
  return showCheck({
    source: source.kind,
    convention: config.commits.convention,
    example: convention.example,
    count: messages.length,
    failures: messages.flatMap(({ id, message }) => {
      const rejection = checkMessage(message, convention, allowed);
      return rejection ? [{ ...rejection, id, message }] : [];
    }),
  });
}

export const command: Command = {
  about: "With no flag it checks the message on stdin. With nothing there, in the pipeline of a GitLab or " +
    "GitHub request, it checks the request's own commits. It exits with 1 for a bad message, and 3 for an " +
    "empty or unknown range.",
  flags: {
    "What to check": SOURCES,
    "Flags": {
      "first-commit": { help: "Check only the oldest of the commits" },
      "allow-abort": { help: "Let an empty message pass" },
      "allowed-prefixes": {
        value: "PREFIX",
        takes: "many",
        help: "Let messages that start like this pass; may be none",
      },
      "message-length-limit": {
        also: ["-l"],
        value: "N",
        help: "The most characters in the first line; 0 is no limit",
      },
    },
  },
  examples: [
    ['check -m "fix: trim names"', "Check one message"],
    ["check --rev-range origin/main..HEAD", "Check a branch's commits"],
    ["check", "In CI, check the commits of the merge or pull request"],
  ],
  run: check,
};
