import type { CommitsConfig } from "../convention.ts";
import type { Form } from "../form.ts";
import { dashed, required, textOf } from "./parts.ts";

export function form(_config: CommitsConfig): Form {
  return {
    questions: [
      { type: "input", name: "message", message: "Summary of the change", validate: required("a summary") },
      {
        type: "input",
        name: "issues",
        message: "Issue keys, with spaces between: ABC-12 ABC-34",
        validate: (answer) => /[A-Z]{2}-\d/.test(answer) ? undefined : "Write a key such as ABC-12",
      },
      { type: "input", name: "workflow", message: 'Transition, such as "in review" (optional)' },
      { type: "input", name: "time", message: 'Time to log, such as "1h 30m" (optional)' },
      { type: "input", name: "comment", message: "Comment for the issues (optional)" },
    ],
    message(answers) {
      const part = (name: string, start = ""): string =>
        textOf(answers, name) && start + textOf(answers, name);
      return [
        part("message"),
        part("issues"),
        dashed(part("workflow", "#")),
        part("time", "#time "),
        part("comment", "#comment "),
      ].filter(Boolean).join(" ");
    },
  };
}
