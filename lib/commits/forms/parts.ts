/** What the built-in forms share. */
import type { Answers, Question } from "../form.ts";

export function textOf(answers: Answers, name: string): string {
  const answer = answers[name];
  return typeof answer === "string" ? answer.trim() : "";
}

export function dashed(text: string): string {
  return text.split(/\s+/).join("-");
}

export function paragraphs(...parts: string[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function required(what: string): (answer: string) => string | undefined {
  return (answer) => /[^\s.]/.test(answer) ? undefined : `Write ${what}`;
}

export const SUBJECT: Question = {
  type: "input",
  name: "subject",
  message: 'Summary, as a command: "add a retry limit"',
  validate: required("a summary"),
};

export const BODY: Question = {
  type: "input",
  name: "body",
  message: "Why was it needed? (optional; | starts a new line)",
};

export function bodyOf(answers: Answers): string {
  return textOf(answers, "body").split("|").filter(Boolean).map((line) => line.trim()).join("\n");
}
