import * as v from "valibot";
import { filledText } from "../support/shapes.ts";
import { QUESTION_TYPES } from "./form.ts";

const choice = v.pipe(
  v.union([
    v.string(),
    v.strictObject({ value: v.string(), name: v.optional(v.string()), key: v.optional(v.string()) }),
  ]),
  v.transform((given) => typeof given === "string" ? { value: given } : given),
);

/** One of `commit`'s questions, as a config or a plugin writes it. */
export const question = v.strictObject({
  type: v.picklist(QUESTION_TYPES),
  name: filledText,
  message: v.string(),
  choices: v.optional(v.array(choice)),
  default: v.optional(v.union([v.string(), v.boolean()])),
  multiline: v.optional(v.boolean()),
  use_search_filter: v.optional(v.boolean()),
});
