/** Asks a form's questions in the terminal. */
import type { Answers, Question } from "../../commits/form.ts";
import { printable } from "../../support/safe_text.ts";
import * as prompts from "../prompts.ts";
import { selectByKey } from "../shortcut_prompt.ts";

function ask(question: Question, shortcuts: boolean): Promise<Answers[string]> {
  const { choices = [], use_search_filter: searchable } = question;
  const message = printable(question.message).trim();
  const initial = typeof question.default === "string" ? question.default : undefined;
  const labelled = choices.map(({ value, name }) => ({ value, label: name }));
  const chosen = choices.find(({ value, name }) => initial !== undefined && [value, name].includes(initial))
    ?.value;
  switch (question.type) {
    case "input":
      return (question.multiline ? prompts.lines : prompts.text)(message, {
        initial: initial && printable(initial),
        check: question.validate,
      });
    case "password":
      return prompts.password(message).then((answer) => answer || (initial ?? ""));
    case "confirm":
      return prompts.confirm(message, !/^(false|no|n|)$/i.test(String(question.default ?? true)));
    case "checkbox":
      return prompts.selectMany(message, labelled, chosen === undefined ? [] : [chosen], { searchable });
    case "list":
      if (searchable) return prompts.search(message, labelled, chosen);
      return shortcuts ? selectByKey(message, choices, chosen) : prompts.select(message, labelled, chosen);
  }
}

export async function askAll(questions: Question[], shortcuts: boolean): Promise<Answers> {
  const answers: Answers = {};
  for (const question of questions) answers[question.name] = await ask(question, shortcuts);
  return answers;
}
