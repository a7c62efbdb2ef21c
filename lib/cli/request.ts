import { badInput } from "../support/errors.ts";
import { checkLeadingFlags, flagsAfter, flagsBeforeCommand, GLOBAL_FLAGS } from "./flags.ts";
import { parseWords, type Values } from "./parse.ts";
import { type Commands, type FoundCommand, loadCommand } from "./table.ts";

export interface RunRequest {
  kind: "run";
  found: FoundCommand;
  values: Values;
  args: string[];
  rest: string[];
}

/** What a command line asks for. */
export type Request = RunRequest | { kind: "help"; found?: FoundCommand } | { kind: "version" | "nothing" };

/** Throws on bad usage. */
export async function readRequest(words: readonly string[], commands: Commands): Promise<Request> {
  const before = parseWords(words, flagsBeforeCommand(), {
    stopAtArgument: true,
    advice: 'Put a command\'s own flags after its name, or run "tagwright --help"',
  });
  const [typed, ...others] = before.rest;
  const wantsHelp = before.values.has("help");
  if (wantsHelp && typed === undefined) return { kind: "help" };
  if (before.mistake) throw before.mistake;
  if (typed === undefined) return { kind: before.values.has("version") ? "version" : "nothing" };
  if (typed === "help") return helpOn(others, commands);

  const found = await loadCommand(typed, commands);
  const advice = `Run "tagwright ${found.name} --help"`;
  const after = parseWords(others, flagsAfter(found.command), { advice: `${advice} to see its flags` });
  if (wantsHelp || after.values.has("help")) return { kind: "help", found };
  if (after.mistake) throw after.mistake;
  checkLeadingFlags(before.values.keys(), found.name, found.command);
  if (before.values.has("version")) {
    throw badInput({
      code: "conflicting-flags",
      problem: `--version cannot come before the command "${typed}"`,
      next:
        'Run "tagwright --version" alone for its own version, or "tagwright show-version" for the project\'s',
    });
  }

  const { passesOn } = found.command;
  const args = passesOn ? after.args : [...after.args, ...after.rest];
  checkCount(found, args, advice);
  const values = merge(before.values, after.values);
  return { kind: "run", found, values, args, rest: passesOn ? after.rest : [] };
}

async function helpOn(words: string[], commands: Commands): Promise<Request> {
  const { args: [topic], mistake } = parseWords(words, flagsBeforeCommand(), {
    advice: 'Run "tagwright help COMMAND"',
  });
  if (mistake) throw mistake;
  if (topic === undefined || topic === "help") return { kind: "help" };
  return { kind: "help", found: await loadCommand(topic, commands) };
}

function merge(before: Values, after: Values): Values {
  const values = new Map(before);
  for (const [name, given] of after) {
    const earlier = GLOBAL_FLAGS[name]?.takes === "each" ? before.get(name) ?? [] : [];
    values.set(name, [...earlier, ...given]);
  }
  return values;
}

function checkCount({ name, command }: FoundCommand, args: string[], advice: string): void {
  const [least, most] = command.count ?? [0, 0];
  if (args.length >= least && args.length <= most) return;
  const tooFew = args.length < least;
  throw badInput({
    code: tooFew ? "missing-argument" : "unexpected-argument",
    problem: tooFew
      ? `${name} needs ${command.usage ?? "an argument"}`
      : `Unexpected argument "${args[most]}": ${name} takes ${command.usage ?? "none"}`,
    next: `${advice} to see examples`,
  });
}
