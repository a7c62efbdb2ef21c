export const CONFIG_NAME = "changelog_config.yml";
export const CONFIG_KEYS = ["date_format", "categories", "template", "tag_regex", "include_groups"];
