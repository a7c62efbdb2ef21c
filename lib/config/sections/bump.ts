import * as v from "valibot";
import type { BumpConfig } from "../config.ts";
import { described, setting, withoutEmpty } from "../values.ts";
import type { Section } from "./section.ts";

const schema = v.strictObject({
  commit: setting(v.boolean(), "Commit the changed files, as with --commit"),
  tag: setting(v.boolean(), "Commit and tag, as with --tag"),
});

export const bump: Section<v.InferOutput<typeof schema>, BumpConfig> = {
  schema: described(schema, "What bump does without flags, after it has written the files"),
  complete: (given) => ({ commit: false, tag: false, ...given }),
  print: ({ commit, tag }) => withoutEmpty({ commit: commit || undefined, tag: tag || undefined }),
};
