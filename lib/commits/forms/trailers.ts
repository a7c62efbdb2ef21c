import type { CommitsConfig } from "../convention.ts";
import type { Form } from "../form.ts";
import { BODY, bodyOf, paragraphs, SUBJECT, textOf } from "./parts.ts";

const GITLAB_CATEGORIES = "added fixed changed deprecated removed security performance other".split(" ");

export function form({ trailer, categories }: CommitsConfig): Form {
  const choices = (categories ? Object.keys(categories) : GITLAB_CATEGORIES).map((value) => ({ value }));
  return {
    questions: [
      { type: "list", name: "category", message: "What kind of change is this?", choices },
      SUBJECT,
      BODY,
    ],
    message: (answers) =>
      paragraphs(textOf(answers, "subject"), bodyOf(answers), `${trailer}: ${textOf(answers, "category")}`),
  };
}
