import * as v from "valibot";
import type { Choice, Question } from "../../../commits/form.ts";
import { filledText } from "../../../support/shapes.ts";
import { withoutEmpty } from "../../values.ts";

/** questionary's types. Those that only show a text ask nothing, and are left out. */
const TYPES: Record<string, Question["type"] | undefined> = {
  list: "list",
  select: "list",
  rawlist: "list",
  rawselect: "list",
  checkbox: "checkbox",
  confirm: "confirm",
  input: "input",
  text: "input",
  path: "input",
  autocomplete: "input",
  password: "password",
  print: undefined,
  press_any_key_to_continue: undefined,
};

/** How questionary draws a prompt and which keys move in it. `filter` never worked from a file. */
const LOOKS = [
  "filter",
  "qmark",
  "pointer",
  "instruction",
  "style",
  "use_jk_keys",
  "use_emacs_keys",
  "use_arrow_keys",
  "use_shortcuts",
  "use_indicator",
  "show_selected",
  "show_description",
  "auto_enter",
] as const;

const text = v.optional(v.string());
const anything = v.optional(v.unknown());

const choice = v.union([
  v.string(),
  v.strictObject({ value: text, name: text, key: text, disabled: anything, description: anything }),
]);

const keys = v.strictObject({
  type: v.picklist(Object.keys(TYPES)),
  name: v.optional(filledText),
  message: text,
  choices: v.optional(v.array(choice)),
  default: v.optional(v.union([v.string(), v.boolean()])),
  multiline: v.optional(v.boolean()),
  use_search_filter: v.optional(v.boolean()),
  ...v.entriesFromList(LOOKS, anything),
});

export const question = v.pipe(
  keys,
  v.check(({ type, name }) => name !== undefined || !TYPES[type], 'needs a "name" for its answer'),
);

function nativeChoice(given: v.InferOutput<typeof choice>): Choice[] {
  if (typeof given === "string") return [{ value: given }];
  const { value, name, key, disabled } = given;
  return disabled ? [] : [{ value: value ?? name ?? "", name, key }];
}

export function nativeQuestion(given: v.InferOutput<typeof question>): Record<string, unknown>[] {
  const { name, message = name, multiline, use_search_filter } = given;
  const type = TYPES[given.type];
  if (!type) return [];
  const choices = type === "list" || type === "checkbox" ? given.choices?.flatMap(nativeChoice) : undefined;
  return [
    withoutEmpty({ type, name, message, choices, default: given.default, multiline, use_search_filter }),
  ];
}
