import { CONFIG_KEYS, CONFIG_NAME } from "../../changelog/gitlab/names.ts";
import { basename } from "../../support/paths.ts";
import type { Importer } from "./importer.ts";

/** GitLab's changelog config. The format's writer reads its keys. */
export const gitlab: Importer = {
  origin: "gitlab",
  // It says nothing about versions, so it must not hide another config. It is read when `--config` names it.
  files: [],
  recognises: ({ file, root }) =>
    basename(file.path) === CONFIG_NAME ||
    (root.kind === "map" && CONFIG_KEYS.includes(root.entries.keys().next().value ?? "")),
  translate: ({ file }) => ({
    data: { changelog: { format: "gitlab", gitlab_config: file.path } },
    liesApart: true,
  }),
};
