/** Questions in a terminal. Load this with `await import`: the library brings in Deno's Node layer. */
import * as clack from "@clack/prompts";
import { stderr, stdin } from "node:process";
import { EXIT, UserError } from "../support/errors.ts";
import { oneLine, printable } from "../support/safe_text.ts";

export interface Choice<T extends string> {
  value: T;
  label?: string;
  hint?: string;
}

export interface TextOptions {
  /** Already typed, so that it can be kept, edited or erased. */
  initial?: string;
  /** What is wrong with an answer, or undefined when it will do. */
  check?(answer: string): string | undefined;
}

// stdout carries results only.
export const STREAMS = { output: stderr };

export async function answered<T>(question: Promise<unknown>): Promise<T> {
  // Ctrl-D on an empty line closes the library's reader and would leave the question open for ever.
  const cancelAtEnd = (_: unknown, key?: { sequence?: string }): void => {
    if (key?.sequence === "\x04") stdin.emit("keypress", "\x03", { name: "c", ctrl: true, sequence: "\x03" });
  };
  stdin.prependListener("keypress", cancelAtEnd);
  const answer = await question.finally(() => stdin.off("keypress", cancelAtEnd));
  if (!clack.isCancel(answer)) return answer as T;
  throw new UserError(EXIT.interrupted, {
    code: "interrupted",
    problem: "Cancelled, and nothing was changed",
  });
}

export function shown(choices: Choice<string>[]): Choice<string>[] {
  const clean = (text: string): string => printable(oneLine(text));
  return choices.map(({ value, label = value, hint }) => ({
    value,
    label: clean(label),
    hint: hint && clean(hint),
  }));
}

export async function text(message: string, { initial, check }: TextOptions = {}): Promise<string> {
  const validate = (answer: string | undefined): string | undefined => check?.(answer ?? "");
  const question = clack.text({ ...STREAMS, message, initialValue: initial, validate });
  return await answered<string | undefined>(question) ?? "";
}

export async function lines(message: string, { initial, check }: TextOptions = {}): Promise<string> {
  const question = clack.multiline({
    ...STREAMS,
    message: `${message} (Tab, then Enter, ends it)`,
    initialValue: initial,
    validate: (answer) => check?.(answer ?? ""),
    showSubmit: true,
  });
  return await answered<string | undefined>(question) ?? "";
}

export async function password(message: string): Promise<string> {
  return await answered<string | undefined>(clack.password({ ...STREAMS, message })) ?? "";
}

/** One of the choices, which typing narrows down. */
export function search(message: string, choices: Choice<string>[], initial?: string): Promise<string> {
  const validate = (answer: unknown): string | undefined =>
    answer === undefined ? "Nothing matches" : undefined;
  return answered(
    clack.autocomplete({ ...STREAMS, message, options: shown(choices), initialValue: initial, validate }),
  );
}

export function select<T extends string>(message: string, choices: Choice<T>[], initial?: T): Promise<T> {
  return answered(clack.select({ ...STREAMS, message, options: shown(choices), initialValue: initial }));
}

/** Any number of the choices, in the order in which they are listed. */
export async function selectMany<T extends string>(
  message: string,
  choices: Choice<T>[],
  initial: T[] = [],
  { searchable = false } = {},
): Promise<T[]> {
  const chosen = await answered<T[]>(
    (searchable ? clack.autocompleteMultiselect : clack.multiselect)({
      ...STREAMS,
      message,
      options: shown(choices),
      initialValues: initial,
      required: false,
    }),
  );
  return choices.map(({ value }) => value).filter((value) => chosen.includes(value));
}

export function confirm(message: string, initial = true): Promise<boolean> {
  return answered(clack.confirm({ ...STREAMS, message, initialValue: initial }));
}
