import type { Change } from "../changes.ts";
import { type Commit, subjectOf } from "../commit.ts";
import type { ConventionType, Fault } from "../convention.ts";

const KEY = /[A-Z]{2}-[0-9]+(?= |$)/;

/** Passes what Commitizen's pattern does: a command after any key is also one after the first. */
function check(message: string): Fault | undefined {
  const subject = subjectOf(message);
  const end = subject.length;
  const key = KEY.exec(subject);
  if (!key) {
    return {
      problem: 'The first line needs an issue key in capitals, such as "SHOP-12", and a space after it',
      start: 0,
      end,
    };
  }
  const start = key.index + key[0].length;
  const command = subject.indexOf(" #", start);
  if (command >= 0 && command + 2 < end) return undefined;
  const hasComment = command < 0 && subject.slice(start).trim() !== "";
  return {
    problem: 'A command must follow the issue key, such as "#comment TEXT", "#time 2h" or "#done"',
    start: Math.min(start + 1, end),
    end,
    corrected: hasComment ? `${message.slice(0, start)} #comment${message.slice(start)}` : undefined,
  };
}

/** The subject without its commands, which speak to Jira. Where only keys are left, the comment says it. */
function changesOf({ message }: Commit): Change[] | undefined {
  const subject = subjectOf(message);
  if (!KEY.test(subject)) return undefined;
  const [text = "", ...commands] = subject.split(/ #(?=[A-Za-z])/);
  const comment = commands.find((command) => command.startsWith("comment "))?.slice("comment".length) ?? "";
  return [{ text: /\p{Ll}/u.test(text) ? text : text + comment }];
}

export const jira: ConventionType = {
  summary: "Jira's smart commits: an issue key and a command. The messages name no level",
  bumper: "commitizen",
  create: (config) => ({
    example: "Round the totals SHOP-12 #done #time 2h #comment Checked against the invoices",
    schema: "<text> <ISSUE-KEY> <text> #<command> <arguments>",
    info: [
      "The first line names one or more Jira issues, and then what Jira should do with them.",
      "",
      "  #comment TEXT  adds a comment",
      "  #time 1d 2h    logs work",
      "  #TRANSITION    moves the issue, as in #done or #start-review",
      "",
      "The messages say nothing about the version, so bump needs a level.",
    ].join("\n"),
    check,
    changesOf,
    form: async () => (await import("../forms/jira.ts")).form(config),
  }),
};
