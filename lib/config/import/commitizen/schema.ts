import * as v from "valibot";
import { filledText } from "../../../support/shapes.ts";
import { oneOrMore, wholeNumber } from "../../values.ts";
import { question } from "./questions.ts";

const text = v.optional(v.string());
const texts = v.optional(oneOrMore);
const flag = v.optional(v.boolean());

const level = v.pipe(v.string(), v.toUpperCase(), v.picklist(["MAJOR", "MINOR", "PATCH", "NONE"]));

/** These stand under `customize`, and in old files at the top. */
const increments = {
  bump_pattern: text,
  bump_map: v.optional(v.record(v.string(), level)),
  bump_map_major_version_zero: v.optional(v.record(v.string(), level)),
};

/** These stand in both places too. Here the top wins. */
const grouping = {
  change_type_map: v.optional(v.record(v.string(), v.string())),
  change_type_order: v.optional(v.array(v.string())),
};

export const schema = v.strictObject({
  name: text,
  customize: v.optional(v.strictObject({
    ...increments,
    schema_pattern: text,
    questions: v.optional(v.array(question)),
    message_template: text,
    example: text,
    schema: text,
    info: text,
    info_path: text,
    changelog_pattern: text,
    commit_parser: text,
    ...grouping,
  })),
  ...increments,
  version: text,
  version_provider: text,
  version_files: texts,
  files: texts,
  version_scheme: text,
  version_type: text,
  tag_format: text,
  legacy_tag_formats: texts,
  bump_message: text,
  annotated_tag: flag,
  annotated_tag_message: text,
  gpg_sign: flag,
  major_version_zero: flag,
  prerelease_offset: v.optional(wholeNumber),
  pre_bump_hooks: texts,
  post_bump_hooks: texts,
  allowed_prefixes: texts,
  allow_abort: flag,
  message_length_limit: v.optional(wholeNumber),
  retry_after_failure: flag,
  always_signoff: flag,
  breaking_change_exclamation_in_title: flag,
  use_shortcuts: flag,
  encoding: v.optional(filledText),
  // The prompt's colours, which change nothing here.
  style: v.optional(v.unknown()),
  ignored_tag_formats: texts,
  update_changelog_on_bump: flag,
  changelog_file: text,
  changelog_format: text,
  changelog_incremental: flag,
  changelog_start_rev: text,
  changelog_merge_prerelease: flag,
  ...grouping,
  template: text,
  extras: v.optional(v.record(v.string(), v.unknown())),
});

export type Given = v.InferOutput<typeof schema>;
