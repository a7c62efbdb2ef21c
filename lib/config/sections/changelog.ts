import * as v from "valibot";
import type { ChangelogConfig } from "../../changelog/format.ts";
import { CONFIG_NAME } from "../../changelog/gitlab/names.ts";
import { findWorkTree } from "../../git/git.ts";
import { statOf } from "../../support/disk.ts";
import { relative, resolve } from "../../support/paths.ts";
import { filledText } from "../../support/shapes.ts";
import { described, setting, withoutDefaults, withoutEmpty } from "../values.ts";
import type { Section } from "./section.ts";

const DEFAULTS = { style: "tagwright", incremental: true, merge_prerelease: false } as const;

const schema = v.strictObject({
  path: setting(filledText, "The changelog; default: CHANGELOG.md"),
  format: setting(filledText, "Its format; default: by the path's extension"),
  style: setting(v.picklist(["tagwright", "commitizen"]), "Whose rules pick and lay out the entries"),
  match: setting(filledText, "List the subjects that match this pattern, whatever their convention"),
  trailer: setting(filledText, "Group the entries by this trailer, whatever their convention"),
  incremental: setting(v.boolean(), "Add to the file; false writes it anew each time"),
  start_rev: setting(filledText, "Leave out this revision and all before it"),
  merge_prerelease: setting(v.boolean(), "List a pre-release's entries under its final release"),
  pattern: setting(v.string(), "Only messages that match are read"),
  commit_parser: setting(v.string(), "A pattern whose groups are change_type, scope and message"),
  change_type_map: setting(v.record(v.string(), v.string()), "From a type to its section's title"),
  change_type_order: setting(v.array(v.string()), "The titles that come first, in order"),
  template: setting(filledText, "A Jinja template for the changelog"),
  extras: setting(v.record(v.string(), v.unknown()), "More variables for the template"),
  ignored_tag_formats: setting(v.array(filledText), "Tags that are known not to be versions"),
  gitlab_config: setting(filledText, "The gitlab format's config; default: .gitlab/changelog_config.yml"),
});

function usualGitlabConfig(start: string, cwd: string): string | undefined {
  const path = resolve(findWorkTree(start) ?? findWorkTree(cwd) ?? cwd, ".gitlab", CONFIG_NAME);
  return statOf(path) ? path : undefined;
}

export const changelog: Section<v.InferOutput<typeof schema>, ChangelogConfig> = {
  schema: described(schema, "The changelog and release notes"),

  complete: (given, { cwd, folder, start }) => ({
    ...DEFAULTS,
    extras: {},
    ignored_tag_formats: [],
    ...given,
    path: resolve(folder ?? start, given.path ?? "CHANGELOG.md"),
    gitlab_config: given.gitlab_config
      ? resolve(folder ?? start, given.gitlab_config)
      : usualGitlabConfig(start, cwd),
  }),

  print({ path, gitlab_config, ...rest }, folder) {
    return withoutEmpty({
      path: relative(folder, path),
      ...withoutDefaults(rest, DEFAULTS),
      gitlab_config: gitlab_config && relative(folder, gitlab_config),
    });
  },
};
