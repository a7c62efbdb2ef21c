/** Questions in a terminal. Load this with `await import`: the library brings in Deno's Node layer. */
import * as clack from "@clack/prompts";
import { stderr } from "node:process";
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
const STREAMS = { output: stderr };

async function answered<T>(question: Promise<unknown>): Promise<T> {
  const answer = await question;
  if (!clack.isCancel(answer)) return answer as T;
  throw new UserError(EXIT.interrupted, {
    code: "interrupted",
    problem: "Cancelled, and nothing was changed",
  });
}

function shown(choices: Choice<string>[]): Choice<string>[] {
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

export function select<T extends string>(message: string, choices: Choice<T>[], initial?: T): Promise<T> {
  return answered(clack.select({ ...STREAMS, message, options: shown(choices), initialValue: initial }));
}

/** Any number of the choices, in the order in which they are listed. */
export async function selectMany<T extends string>(
  message: string,
  choices: Choice<T>[],
  initial: T[] = [],
): Promise<T[]> {
  const chosen = await answered<T[]>(
    clack.multiselect({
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
