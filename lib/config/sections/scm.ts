import * as v from "valibot";
import { findWorkTree } from "../../git/git.ts";
import { checkArgument } from "../../git/names.ts";
import { typeForPath } from "../../manifests/detect.ts";
import { relative, resolve } from "../../support/paths.ts";
import { filledText } from "../../support/shapes.ts";
import type { ScmConfig } from "../config.ts";
import { described, keyPath, setting, withoutEmpty } from "../values.ts";
import { printLoc } from "./manifests.ts";
import type { Section } from "./section.ts";

/** The `tag_format` that stands for no prefix and no format, whatever the file's own default is. */
const AUTO = "auto";

export const DEFAULTS = {
  tag_scope: "all",
  version_strategy: "tag",
  annotate: true,
  commit_message: "chore(release): ${tag}",
  tag_message: "${tag}",
  ref_mismatch: "refuse",
} as const;

/** The values that reach git's command line. */
const GIT_ARGUMENTS = {
  tag_prefix: "tag prefix",
  tag_format: "tag format",
  remote_name: "remote name",
  target_branch: "target branch",
  manifest_path: "manifest path",
} as const;

const schema = v.pipe(
  v.strictObject({
    type: setting(v.picklist(["git"]), "The version control system"),
    root: setting(filledText, "The folder in which git runs"),
    remote_name: setting(filledText, "The remote that holds the tags; default: origin, or the only one"),
    tag_prefix: setting(v.string(), "The text before the version in a tag"),
    tag_format: setting(filledText, 'A tag\'s spelling, such as "${name}@${version}", or auto'),
    legacy_tag_formats: setting(v.array(filledText), "Earlier spellings that still count as versions"),
    tag_scope: setting(v.picklist(["all", "merged"]), "Compare with all tags, or those reachable from HEAD"),
    version_strategy: setting(v.picklist(["tag", "branch"]), "Where the previous version is read"),
    target_branch: setting(v.string(), "The branch that the branch strategy reads"),
    manifest_path: setting(v.string(), "The manifest on that branch, from the repository's top"),
    manifest_type: setting(v.string(), "That manifest's type"),
    manifest_loc: setting(keyPath, "The keys that lead to that manifest's version"),
    sign: setting(v.boolean(), "Sign tags; default: git's tag.gpgSign"),
    annotate: setting(v.boolean(), "Make annotated tags, not lightweight ones"),
    commit_message: setting(filledText, "The message of a release commit"),
    tag_message: setting(filledText, "The message of an annotated tag"),
    ref_mismatch: setting(v.picklist(["refuse", "warn"]), "When the commit to tag holds another version"),
  }),
  v.forward(
    v.check(
      (given) => given.tag_prefix === undefined || given.tag_format === undefined,
      "cannot be set together with tag_prefix",
    ),
    ["tag_format"],
  ),
);

export const scm: Section<v.InferOutput<typeof schema>, ScmConfig> = {
  schema: described(schema, "The repository, its tags and its release commits"),

  complete({ type: _, ...given }, { cwd, start, placeAt }) {
    for (const key of Object.keys(GIT_ARGUMENTS) as (keyof typeof GIT_ARGUMENTS)[]) {
      if (given[key]) checkArgument(GIT_ARGUMENTS[key], given[key], placeAt(["scm", key]));
    }
    const path = given.manifest_path?.replace(/^(\.\/+)+/, "") || undefined;
    return {
      ...DEFAULTS,
      legacy_tag_formats: [],
      ...given,
      // A config that is kept outside any repository serves the one in which the command runs.
      root: given.root ? resolve(start, given.root) : findWorkTree(start) ? start : cwd,
      tag_prefix: given.tag_format === undefined ? given.tag_prefix : undefined,
      tag_format: given.tag_format === AUTO ? undefined : given.tag_format,
      target_branch: given.target_branch || undefined,
      manifest_path: path,
      manifest_type: given.manifest_type || path && typeForPath(path, given.manifest_loc !== undefined),
    };
  },

  print({ root, tag_prefix, tag_format, manifest_loc, ...rest }, folder) {
    return withoutEmpty({
      type: "git",
      root: findWorkTree(root) === findWorkTree(folder) ? undefined : relative(folder, root),
      tag_prefix,
      tag_format: tag_prefix === undefined ? tag_format ?? AUTO : undefined,
      ...rest,
      manifest_loc: printLoc(manifest_loc),
    });
  },
};
