import * as v from "valibot";
import type { BumpConfig } from "../config.ts";
import { described, mapValues, setting, withoutEmpty } from "../values.ts";
import type { Section } from "./section.ts";

const schema = v.strictObject({
  changelog: setting(v.boolean(), "Add the release to the changelog, as with --changelog"),
  commit: setting(v.boolean(), "Commit the changed files, as with --commit"),
  tag: setting(v.boolean(), "Commit and tag, as with --tag"),
  confirm_first_tag: setting(v.boolean(), "Ask before counting commits for a version that has no tag"),
});

export const bump: Section<v.InferOutput<typeof schema>, BumpConfig> = {
  schema: described(schema, "What bump does without flags, after it has written the files"),
  complete: (given) => ({ changelog: false, commit: false, tag: false, confirm_first_tag: false, ...given }),
  print: (value) => withoutEmpty(mapValues({ ...value }, (isOn) => isOn || undefined)),
};
