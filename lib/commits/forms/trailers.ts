import type { CommitsConfig } from "../convention.ts";
import { DEFAULT_CATEGORIES } from "../conventions/trailers.ts";
import type { Form } from "../form.ts";
import { BODY, bodyOf, paragraphs, SUBJECT, textOf } from "./parts.ts";

export function form({ trailer, categories }: CommitsConfig): Form {
  const choices = Object.keys(categories ?? DEFAULT_CATEGORIES).map((value) => ({ value }));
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
