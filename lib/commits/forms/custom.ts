import { badInput } from "../../support/errors.ts";
import type { CommitsConfig } from "../convention.ts";
import type { Form } from "../form.ts";

export function form({ questions, message_template: source }: CommitsConfig): Form {
  if (!questions?.length || !source) {
    throw badInput({
      code: "no-questions",
      problem: `The custom convention has no ${questions?.length ? "message_template" : "questions"}`,
      next: 'Set "questions" and "message_template" in the config, or use "git commit"',
    });
  }
  const empty = questions.find(({ type, choices }) =>
    (type === "list" || type === "checkbox") && !choices?.length
  );
  if (empty) {
    throw badInput({
      code: "no-choices",
      problem: `The question "${empty.name}" is a ${empty.type} with no choices`,
      next: 'Give it "choices" in the config',
    });
  }
  const template = { name: "message_template", source, trimBlocks: false };
  const jinja = () => import("../../templates/jinja.ts");
  return {
    questions,
    check: async () => (await jinja()).checkJinja(template),
    message: async (data) => (await jinja()).renderJinja({ ...template, data }),
  };
}
