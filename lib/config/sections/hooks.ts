import * as v from "valibot";
import type { HooksConfig } from "../config.ts";
import { described, oneOrMore, setting, withoutEmpty } from "../values.ts";
import type { Section } from "./section.ts";

const schema = v.strictObject({
  before_bump: setting(oneOrMore, "Run before the edits; a failure rolls back"),
  after_bump: setting(oneOrMore, "Run between the edits and the commit; a failure rolls back"),
  after_release: setting(oneOrMore, "Run last; a failure undoes nothing"),
});

export const hooks: Section<v.InferOutput<typeof schema>, HooksConfig> = {
  schema: described(schema, "Shell commands, run in the config's folder"),
  complete: (given) => ({ before_bump: [], after_bump: [], after_release: [], ...given }),
  print: (value) => withoutEmpty({ ...value }),
};
