import type { ManifestSpec } from "../manifests/manifest.ts";
import type { Scheme } from "../schemes/scheme.ts";
import { literal } from "../support/placeholders.ts";
import { DEFAULT_RULES } from "./sections/project.ts";
import { printManifest } from "./sections/manifests.ts";
import { type Data, withoutEmpty } from "./values.ts";

/** What a first config says: detected, then perhaps changed by the user's answers. */
export interface Starter {
  folder: string;
  scheme: string;
  manifests: ManifestSpec[];
  prefix: string;
  /** Other prefixes that released versions have. */
  earlierPrefixes: string[];
  /** Set for the branch strategy. */
  targetBranch?: string;
  aliases: string[];
  stages: boolean;
  convention: string;
}

const COMMENTS: Record<string, string> = {
  "scm.tag_prefix": "What comes before the version in a tag.",
  "scm.legacy_tag_formats": "Tags that are spelled like this count as versions too.",
  "scm.version_strategy": "Where the previous version is read: the highest tag, or the target branch.",
  "project.scheme": "How versions are read and ordered: tagwright list-schemes",
  "project.manifests": "The files that hold the version, the authority first. With none, the tags hold it.",
  "project.rules": "What validate checks: tagwright list-rules",
  "project.aliases": "Tags that follow the releases, such as major.minor: tagwright list-aliases",
  "project.bumper": "How bump finds the next version: tagwright list-bumpers",
  "project.stages": "A stage adds to the settings above: tagwright validate --stage-name NAME",
  "commits.convention": "How commit messages are written: tagwright list-conventions",
};

/**
 * The prefixes of the tags that are versions, that of the highest version first.
 * `v` and none are the project's own for certain; any other counts only where it is the only one.
 */
export function prefixesOf(tags: string[], scheme: Scheme): string[] {
  const found = tags.flatMap((tag) => {
    const [, prefix = "", text = ""] = /^(.*?)(?<![\d.])(\d+\.\d+.*)$/.exec(tag) ?? [];
    const version = text ? scheme.parse(text) : undefined;
    return version ? [{ prefix, version }] : [];
  }).sort((a, b) => scheme.compare(b.version, a.version) || b.prefix.length - a.prefix.length);
  const prefixes = [...new Set(found.map(({ prefix }) => prefix))];
  const usual = prefixes.filter((prefix) => prefix === "v" || prefix === "");
  return usual.length || prefixes.length > 1 ? usual : prefixes;
}

export function starterData(starter: Starter): Data {
  const { folder, scheme, manifests, prefix, targetBranch, aliases, stages, convention } = starter;
  const legacy = starter.earlierPrefixes.filter((each) => each !== prefix);
  return {
    scm: withoutEmpty({
      tag_prefix: prefix,
      legacy_tag_formats: legacy.map((each) => `${literal(each)}\${version}`),
      version_strategy: targetBranch && "branch",
      target_branch: targetBranch,
    }),
    project: {
      scheme,
      manifests: manifests.map((each) => printManifest(each, folder)),
      rules: DEFAULT_RULES,
      ...stages
        ? {
          stages: {
            dev: { rules: ["regex_dev_mmp"] },
            prod: withoutEmpty({ rules: ["regex_mmp"], aliases }),
          },
        }
        : { aliases },
    },
    commits: { convention },
  };
}

/** A config's YAML, with a comment above each of the main settings. */
export function withComments(yaml: string): string {
  let section = "";
  const lines = yaml.trimEnd().split("\n").flatMap((line) => {
    const [, indent, key] = /^( {2})?(\w+):/.exec(line) ?? [];
    if (key && !indent) {
      section = key;
      return ["", line];
    }
    const comment = key && COMMENTS[`${section}.${key}`];
    return comment ? [`  # ${comment}`, line] : [line];
  });
  return ['# Run "tagwright show-config" to see every setting in effect.', ...lines, ""].join("\n");
}
