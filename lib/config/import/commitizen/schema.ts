import * as v from "valibot";
import { filledText, oneOrMore, wholeNumber } from "../../values.ts";
import { question } from "./questions.ts";

const text = v.optional(v.string());
const texts = v.optional(oneOrMore);
const flag = v.optional(v.boolean());

/** Keys that are Commitizen's, and so draw no warning, but that change nothing here. */
function unused<Key extends string>(
  ...keys: Key[]
): Record<Key, v.OptionalSchema<v.UnknownSchema, undefined>> {
  return v.entriesFromList(keys, v.optional(v.unknown()));
}

const level = v.pipe(v.string(), v.toUpperCase(), v.picklist(["MAJOR", "MINOR", "PATCH", "NONE"]));

/** These stand under `customize`, and in old files at the top. */
const increments = {
  bump_pattern: text,
  bump_map: v.optional(v.record(v.string(), level)),
  bump_map_major_version_zero: v.optional(v.record(v.string(), level)),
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
    ...unused("changelog_pattern", "commit_parser", "change_type_map", "change_type_order"),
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
  ...unused("style", "ignored_tag_formats", "update_changelog_on_bump", "template", "extras"),
  ...unused("changelog_file", "changelog_format", "changelog_incremental", "changelog_start_rev"),
  ...unused("changelog_merge_prerelease", "change_type_map", "change_type_order"),
});

export type Given = v.InferOutput<typeof schema>;
