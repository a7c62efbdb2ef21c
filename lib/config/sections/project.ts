import * as v from "valibot";
import type { BumperSpec } from "../../commits/bumpers.ts";
import { checkEncoding } from "../../formats/code_page.ts";
import type { ManifestSpec } from "../../manifests/manifest.ts";
import type { SchemeSettings } from "../../schemes/configure.ts";
import { badInput } from "../../support/errors.ts";
import { relative, resolve } from "../../support/paths.ts";
import { filledText } from "../../support/shapes.ts";
import type { KeyPath } from "../check.ts";
import type { ProjectConfig, StageConfig } from "../config.ts";
import { detectProject, detectScheme, searchedFolders } from "../detect.ts";
import { type Data, described, mapValues, setting, wholeNumber, withoutEmpty } from "../values.ts";
import { completeManifest, manifestList, printManifest } from "./manifests.ts";
import { printRule, ruleList } from "./rules.ts";
import type { Section, Surroundings } from "./section.ts";
import { printVersionFile, versionFileList } from "./version_files.ts";

export const DEFAULT_RULES = ["not_empty", "valid_version", "any_increment", "manifests_comparison"];

const bumper = v.pipe(
  v.union([
    filledText,
    v.strictObject({
      type: described(filledText, "One of list-bumpers"),
      tag: setting(v.string(), 'The pre-release word of the level "tag"'),
    }),
  ]),
  v.transform((given): BumperSpec => typeof given === "string" ? { type: given } : given),
);

const format = setting(filledText, "The format of calver; default: YYYY.MM.MICRO");

const scheme = v.union([
  filledText,
  v.strictObject({
    type: described(filledText, "One of list-schemes"),
    format,
    order: setting(v.picklist(["pep440"]), "Makes semver or semver1 read and sort as PEP 440 does"),
  }),
]);

const stage = v.strictObject({
  manifests: setting(manifestList, "Added to the project's manifests"),
  rules: setting(ruleList, "Added to the project's rules"),
  aliases: setting(v.array(filledText), "Added to the project's aliases"),
  bumper: setting(bumper, "Replaces the project's bumper"),
});

const schema = v.strictObject({
  name: setting(filledText, "The value of ${name} in tags and messages"),
  root: setting(filledText, "The folder at which manifest paths start"),
  scheme: setting(scheme, "How versions are read and ordered; default: pep440 for Python, else semver"),
  format,
  prerelease_offset: setting(wholeNumber, "The number of a phase's first pre-release; default: 0"),
  manifests: setting(manifestList, "The files that hold the version, the authority first; [] means the tags"),
  initial_version: setting(filledText, "With no manifest, the version until there is a tag"),
  version_files: setting(versionFileList, "Files in which bump replaces the current version"),
  check_consistency: setting(
    v.boolean(),
    "Refuse a bump when one of version_files lacks the current version",
  ),
  encoding: setting(filledText, "The encoding of text files that are not Unicode, such as cp1252"),
  rules: setting(ruleList, "What validate checks"),
  aliases: setting(v.array(filledText), "Tags that follow the releases; see list-aliases"),
  bumper: setting(bumper, "How bump finds the next version"),
  major_version_zero: setting(v.boolean(), "A breaking change raises the minor number of a 0.x version"),
  stages: setting(v.record(v.string(), stage), "Named additions, chosen with --stage-name"),
});

export const projectKeys = schema.entries;

type Given = v.InferOutput<typeof schema>;

async function locate(
  given: Given,
  around: Surroundings,
): Promise<{ root: string; manifests: ManifestSpec[] }> {
  const root = given.root ? resolve(around.start, given.root) : around.folder ?? around.cwd;
  if (given.manifests || around.withoutManifests === "skip") {
    return { root, manifests: manifestsOf(given, root, ["project"], around) };
  }
  if (around.withoutManifests === "detect") {
    return await detectProject(given.root ? [root] : searchedFolders(around.cwd, around.folder));
  }
  throw badInput({
    code: "bad-config",
    problem: '"project.manifests" is missing',
    place: around.placeAt(["project"]),
    next: 'List the files that hold the version, or write "manifests: []" to use the tags',
  });
}

function manifestsOf(
  { manifests = [] }: Pick<Given, "manifests">,
  root: string,
  path: KeyPath,
  { placeAt }: Surroundings,
): ManifestSpec[] {
  return manifests.map((each, at) => completeManifest(each, root, placeAt([...path, "manifests", at])));
}

export function schemeOf(
  { scheme, format }: Pick<Given, "scheme" | "format">,
  { placeAt }: Pick<Surroundings, "placeAt">,
): Partial<SchemeSettings> {
  if (typeof scheme !== "object") return { scheme, format };
  if (format && scheme.format && format !== scheme.format) {
    throw badInput({
      code: "bad-config",
      problem: '"project.format" and "project.scheme.format" differ',
      place: placeAt(["project", "format"]),
      next: "Keep one of them",
    });
  }
  return { scheme: scheme.type, format: scheme.format ?? format, order: scheme.order };
}

function printStage({ manifests, rules, aliases, bumper }: StageConfig, root: string): Data {
  return {
    manifests: manifests.map((each) => printManifest(each, root)),
    rules: rules.map(printRule),
    ...withoutEmpty({ aliases, bumper }),
  };
}

export const project: Section<Given, ProjectConfig> = {
  schema: described(schema, "Where the version is, and how it is checked and raised"),

  async complete(given, around) {
    const { root, manifests } = await locate(given, around);
    const stages = Object.entries(given.stages ?? {}).map(([name, each]): [string, StageConfig] => [
      name,
      {
        rules: [],
        aliases: [],
        ...each,
        manifests: manifestsOf(each, root, ["project", "stages", name], around),
      },
    ]);
    const chosen = schemeOf(given, around);
    if (given.encoding) checkEncoding(given.encoding, around.placeAt(["project", "encoding"]));
    return {
      rules: DEFAULT_RULES.map((type) => ({ type })),
      aliases: [],
      bumper: { type: "conventional" },
      major_version_zero: false,
      prerelease_offset: 0,
      version_files: [],
      check_consistency: false,
      ...given,
      ...chosen,
      root,
      scheme: chosen.scheme ?? detectScheme(root, manifests),
      manifests,
      stages: Object.fromEntries(stages),
    };
  },

  print: (value, folder) => ({
    ...withoutEmpty({
      name: value.name,
      root: relative(folder, value.root) || undefined,
      scheme: value.order && value.order !== value.scheme
        ? { type: value.scheme, order: value.order }
        : value.scheme,
      format: value.format,
      prerelease_offset: value.prerelease_offset || undefined,
    }),
    ...printStage(value, value.root),
    ...withoutEmpty({
      initial_version: value.initial_version,
      version_files: value.version_files.map(printVersionFile),
      check_consistency: value.check_consistency || undefined,
      encoding: value.encoding,
      major_version_zero: value.major_version_zero || undefined,
      stages: mapValues(value.stages, (each) => withoutEmpty(printStage(each, value.root))),
    }),
  }),
};
