import { bumpers } from "../commits/bumpers.ts";
import { conventionOf } from "../commits/conventions/table.ts";
import { manifestTypes } from "../manifests/table.ts";
import { rules } from "../rules/table.ts";
import { configureScheme } from "../schemes/configure.ts";
import type { Scheme } from "../schemes/scheme.ts";
import { now } from "../support/clock.ts";
import { badInput } from "../support/errors.ts";
import { relative } from "../support/paths.ts";
import { literal } from "../support/placeholders.ts";
import { suggestion } from "../support/suggest.ts";
import { type Alias, aliasNamed } from "../tags/aliases.ts";
import { type TagFormat, tagFormat } from "../tags/format.ts";
import type { Tagging } from "../tags/versions.ts";
import type { LoadedConfig, StageConfig } from "./config.ts";
import type { Project } from "./project.ts";

/** The project at one stage. A mistyped name is an error in any stage, so it shows before release day. */
export function resolveProject(loaded: LoadedConfig, stage?: string): Project {
  const { config, base, placeOf } = loaded;
  const { project } = config;
  const everyLayer = [project, ...Object.values(project.stages)];
  for (const layer of everyLayer) checkNames(layer, loaded);
  if (config.scm.manifest_type) {
    manifestTypes.get(config.scm.manifest_type, placeOf(config.scm.manifest_type));
  }
  const scheme = configureScheme(project, now, placeOf);

  const chosen = stage === undefined ? undefined : stageNamed(stage, loaded);
  const layers = chosen ? [project, chosen] : [project];
  return {
    config,
    base,
    stage,
    scheme,
    tagging: taggingOf(loaded, scheme, aliasesOf(everyLayer, loaded)),
    manifests: layers.flatMap(({ manifests }) => manifests)
      .map((spec) => ({ ...spec, name: spec.name ?? relative(project.root, spec.path) })),
    rules: layers.flatMap((layer) => layer.rules),
    aliases: aliasesOf(layers, loaded),
    bumper: chosen?.bumper ?? project.bumper,
    convention: conventionOf(config.commits, placeOf),
  };
}

function checkNames(layer: StageConfig, { placeOf }: LoadedConfig): void {
  for (const { type } of layer.manifests) manifestTypes.get(type, placeOf(type));
  for (const { type } of layer.rules) rules.get(type, placeOf(type));
  if (layer.bumper) bumpers.get(layer.bumper.type, placeOf(layer.bumper.type));
}

function aliasesOf(layers: StageConfig[], { placeOf }: LoadedConfig): Alias[] {
  return [...new Set(layers.flatMap(({ aliases }) => aliases))].map((name) =>
    aliasNamed(name, placeOf(name))
  );
}

function stageNamed(name: string, { config, origin, path }: LoadedConfig): StageConfig {
  const { stages } = config.project;
  if (Object.hasOwn(stages, name)) return stages[name]!;
  const known = Object.keys(stages);
  throw badInput({
    code: "unknown-stage",
    problem: `Unknown stage "${name}"`,
    place: path ? { path } : undefined,
    next: known.length
      ? suggestion(name, known)
      : origin === "flags"
      ? "With --manifest the flags are the whole config: add --config to use a file's stages"
      : "There are no stages: add it under project.stages, or leave out --stage-name",
  });
}

function taggingOf({ config, placeOf }: LoadedConfig, scheme: Scheme, aliases: Alias[]): Tagging {
  const { tag_prefix: prefix, tag_format: template, legacy_tag_formats: legacy } = config.scm;
  const format = (text: string): TagFormat =>
    tagFormat(text, { name: config.project.name, place: placeOf(text) });
  const stated = template ?? (prefix === undefined ? undefined : `${literal(prefix)}\${version}`);
  const others = stated === undefined ? ["${version}", ...legacy] : legacy;
  return {
    scheme,
    formats: [format(stated ?? "v${version}"), ...others.map(format)],
    // A legacy spelling is one that the project has left, even while the highest tag has it.
    followsHighest: stated === undefined && legacy.length === 0,
    aliases,
  };
}
