import type { CommitsConfig } from "../convention.ts";
import type { Form } from "../form.ts";
import { BODY, bodyOf, paragraphs, SUBJECT, textOf } from "./parts.ts";

const LABELS = [
  ["patch", "p", "Corrects a fault"],
  ["minor", "m", "Adds something that users can do"],
  ["major", "b", "Breaks something that users rely on"],
  ["infra", "i", "Needs no release"],
] as const;

export function form(_config: CommitsConfig): Form {
  return {
    questions: [
      {
        type: "list",
        name: "label",
        message: "What kind of change is this?",
        choices: LABELS.map(([value, key, meaning]) => ({ value, key, name: `${value}  ${meaning}` })),
      },
      SUBJECT,
      BODY,
    ],
    message: (answers) => paragraphs(textOf(answers, "subject"), bodyOf(answers), textOf(answers, "label")),
  };
}
