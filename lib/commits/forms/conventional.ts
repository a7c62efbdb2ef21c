import type { CommitsConfig } from "../convention.ts";
import type { Form } from "../form.ts";
import { BODY, bodyOf, dashed, paragraphs, SUBJECT, textOf } from "./parts.ts";

const TYPES = [
  ["fix", "x", "Corrects a fault"],
  ["feat", "f", "Adds something that users can do"],
  ["docs", "d", "Changes only documentation"],
  ["style", "s", "Changes only the layout of code"],
  ["refactor", "r", "Restructures code and keeps its behaviour"],
  ["perf", "p", "Makes something faster or smaller"],
  ["test", "t", "Adds or mends tests"],
  ["build", "b", "Changes the build or a dependency"],
  ["ci", "c", "Changes the pipeline"],
] as const;

function withoutOuterDots(text: string): string {
  const start = text.search(/[^\s.]/);
  let end = text.length;
  while (end > 0 && /[\s.]/.test(text[end - 1]!)) end--;
  return text.slice(start, end);
}

export function form(config: CommitsConfig): Form {
  return {
    questions: [
      {
        type: "list",
        name: "prefix",
        message: "What kind of change is this?",
        choices: TYPES.map(([value, key, meaning]) => ({ value, key, name: `${value.padEnd(9)}${meaning}` })),
      },
      {
        type: "input",
        name: "scope",
        message: "Scope: the part that it touches (optional)",
        validate: (answer) => /[()]/.test(answer) ? "Leave out the parentheses" : undefined,
      },
      SUBJECT,
      BODY,
      { type: "confirm", name: "is_breaking_change", message: "Is it a breaking change?", default: false },
      { type: "input", name: "footer", message: "Footer: what breaks, or the issues it closes (optional)" },
    ],
    message(answers) {
      const [scope, footer] = [dashed(textOf(answers, "scope")), textOf(answers, "footer")];
      const subject = withoutOuterDots(textOf(answers, "subject"));
      const breaks = answers.is_breaking_change === true;
      const mark = breaks && config.breaking_change_exclamation_in_title ? "!" : "";
      return paragraphs(
        `${textOf(answers, "prefix")}${scope && `(${scope})`}${mark}: ${subject}`,
        bodyOf(answers),
        // A footer with no text is no footer, and the release would miss its major.
        breaks ? `BREAKING CHANGE: ${footer || subject}` : footer,
      );
    },
  };
}
