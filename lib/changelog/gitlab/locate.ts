import { join } from "../../support/paths.ts";
import type { Setup } from "../format.ts";

export const CONFIG_NAME = "changelog_config.yml";
export const CONFIG_KEYS = ["date_format", "categories", "template", "tag_regex", "include_groups"];

/** The file that the config names, else GitLab's usual one if it exists. */
export function findGitlabConfig(
  { config, files, top }: Pick<Setup, "config" | "files" | "top">,
): string | undefined {
  const usual = join(top, ".gitlab", CONFIG_NAME);
  return config.gitlab_config ?? (files.read(usual) && usual);
}
