import * as v from "valibot";
import { API_URL_RULE, isApiUrl } from "../../forges/locate.ts";
import { relative, resolve } from "../../support/paths.ts";
import { filledText } from "../../support/shapes.ts";
import type { ReleaseConfig } from "../config.ts";
import { described, oneOrMore, setting, withoutEmpty } from "../values.ts";
import type { Section } from "./section.ts";

const names = v.pipe(oneOrMore, v.everyItem((item) => item.trim() !== "", "must not hold an empty text"));

const schema = v.strictObject({
  forge: setting(
    v.picklist(["auto", "github", "gitlab", "none"]),
    "Default: the one that CI or the remote names",
  ),
  api_url: setting(
    v.pipe(v.string(), v.check(isApiUrl, API_URL_RULE)),
    "The API's root, on the remote's or CI's host",
  ),
  project: setting(
    v.pipe(
      v.union([v.string(), v.number()]),
      v.transform(String),
      v.regex(
        /^(?!(.*\/)?\.\.?(\/|$))[\w.+-]+(\/[\w.+-]+)*$/,
        "must be a path such as group/app, or a number",
      ),
    ),
    "The project's path on the forge, or GitLab's number for it",
  ),
  token_env: setting(
    v.pipe(filledText, v.regex(/^[A-Za-z_]\w*$/, "must be the name of a variable, with no $")),
    "The variable that holds the token",
  ),
  branches: setting(
    names,
    "Globs of the branches to release from; default: main, master and the remote's own",
  ),
  changelog: setting(v.boolean(), "Whether release writes the changelog"),
  assets: setting(names, "Globs of the files to upload"),
  milestones: setting(names, "Titles of GitLab milestones; they may hold ${version} and ${tag}"),
});

export const release: Section<v.InferOutput<typeof schema>, ReleaseConfig> = {
  schema: described(schema, "Releases on GitLab or GitHub"),

  complete: (given, { folder, start }) => ({
    forge: "auto",
    changelog: true,
    milestones: [],
    ...given,
    assets: (given.assets ?? []).map((pattern) => resolve(folder ?? start, pattern)),
  }),

  print: ({ forge, changelog, assets, ...rest }, folder) =>
    withoutEmpty({
      forge: forge === "auto" ? undefined : forge,
      ...rest,
      changelog: changelog ? undefined : false,
      assets: assets.map((pattern) => relative(folder, pattern)),
    }),
};
