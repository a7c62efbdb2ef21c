import * as v from "valibot";
import type { HooksConfig } from "../config.ts";
import { described, oneOrMore, setting, withoutEmpty } from "../values.ts";
import type { Section } from "./section.ts";

const schema = v.strictObject({
  before_bump: setting(oneOrMore, "Run before the edits; a failure rolls back"),
  after_bump: setting(oneOrMore, "Run between the edits and the commit; a failure rolls back"),
  after_release: setting(oneOrMore, "Run last; a failure undoes nothing"),
  variables: setting(
    v.picklist(["tagwright", "commitizen"]),
    "With commitizen, after_bump also gets CZ_PRE_ variables and after_release CZ_POST_ ones",
  ),
});

export const hooks: Section<v.InferOutput<typeof schema>, HooksConfig> = {
  schema: described(schema, "Shell commands, run in the config's folder"),
  complete: (given) => ({
    before_bump: [],
    after_bump: [],
    after_release: [],
    variables: "tagwright",
    ...given,
  }),
  print: ({ variables, ...commands }) =>
    withoutEmpty({ ...commands, variables: variables === "tagwright" ? undefined : variables }),
};
