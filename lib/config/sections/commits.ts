import * as v from "valibot";
import { LEVELS } from "../../commits/commit.ts";
import type { CommitsConfig } from "../../commits/convention.ts";
import { question } from "../../commits/question.ts";
import { relative, resolve } from "../../support/paths.ts";
import { filledText } from "../../support/shapes.ts";
import { described, setting, withoutDefaults, withoutEmpty } from "../values.ts";
import type { Section } from "./section.ts";

export const DEFAULTS = {
  convention: "conventional",
  trailer: "Changelog",
  allowed_prefixes: ["Merge", "Revert", "Pull request", "fixup!", "squash!", "amend!"],
  allow_abort: false,
  message_length_limit: 0,
  retry_after_failure: false,
  always_signoff: false,
  breaking_change_exclamation_in_title: false,
  use_shortcuts: false,
} satisfies CommitsConfig;

const levelMap = v.record(v.string(), v.pipe(v.string(), v.toLowerCase(), v.picklist([...LEVELS, "none"])));

const schema = v.strictObject({
  convention: setting(filledText, "How commit messages are written"),
  trailer: setting(filledText, "The trailer that holds a commit's category"),
  categories: setting(levelMap, "The level that each category of the trailer calls for"),
  schema_pattern: setting(v.string(), "What a message must match"),
  bump_pattern: setting(v.string(), "Searched in each line; bump_map looks up its first group"),
  bump_map: setting(levelMap, "From a pattern to the level that it calls for"),
  bump_map_major_version_zero: setting(levelMap, "The bump_map under major_version_zero"),
  questions: setting(v.array(question), "What commit asks"),
  message_template: setting(v.string(), "A Jinja template that makes the message of the answers"),
  example: setting(v.string(), "What the example command prints"),
  schema: setting(v.string(), "What the schema command prints"),
  info: setting(v.string(), "What the info command prints"),
  info_path: setting(filledText, "A file that the info command prints instead"),
  allowed_prefixes: setting(v.array(v.string()), "Messages that start with one of these pass the check"),
  allow_abort: setting(v.boolean(), "An empty message passes the check"),
  message_length_limit: setting(
    v.pipe(v.number(), v.integer(), v.minValue(0)),
    "The most characters in a first line; 0 is no limit",
  ),
  retry_after_failure: setting(v.boolean(), "commit reuses the message of a commit that failed"),
  always_signoff: setting(v.boolean(), "commit adds a Signed-off-by trailer"),
  breaking_change_exclamation_in_title: setting(v.boolean(), 'commit marks a breaking change with "!" too'),
  use_shortcuts: setting(v.boolean(), "One key picks a choice in commit's lists"),
});

export const commits: Section<v.InferOutput<typeof schema>, CommitsConfig> = {
  schema: described(schema, "The convention of commit messages"),

  complete: (given, { start }) => ({
    ...DEFAULTS,
    ...given,
    info_path: given.info_path && resolve(start, given.info_path),
  }),

  print({ convention, info_path, ...rest }, folder) {
    return {
      convention,
      ...withoutDefaults(rest, DEFAULTS),
      ...withoutEmpty({ info_path: info_path && relative(folder, info_path) }),
    };
  },
};
