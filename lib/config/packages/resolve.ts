import { badInput } from "../../support/errors.ts";
import type { Alias } from "../../tags/aliases.ts";
import type { TagFormat } from "../../tags/format.ts";
import type { LoadedConfig, LoadedPackage } from "../config.ts";
import type { Project } from "../project.ts";
import { resolveProject } from "../resolve.ts";

/** Every package as a project. A stage that only some have leaves the others with none. */
export function resolvePackages(loaded: LoadedConfig, stage?: string): Project[] {
  const packages = loaded.workspace?.packages ?? [];
  const hasStage = ({ config }: LoadedPackage): boolean => Object.hasOwn(config.project.stages, stage ?? "");
  const isKnown = packages.some(hasStage);
  const projects = packages.map((each): Project => {
    const { name, root, config } = each;
    const project = resolveProject({ ...loaded, config }, isKnown && !hasStage(each) ? undefined : stage);
    const aliases = project.aliases.map((alias) => ownAlias(alias, project.tagging.formats[0]));
    return { ...project, package: { name, root }, aliases };
  });
  checkApart(projects, packages);
  return projects;
}

/** A word in the version's place, less a `v` before it: `api@latest`, or `api-latest` beside `api-v1.0.0`. */
function wordTag(word: string, format: TagFormat): string {
  return format.prefixed("\0").replace(/(?<![a-z\d])v\0|\0/i, () => word);
}

function ownAlias(alias: Alias, format: TagFormat): Alias {
  return alias.prefixed ? alias : { ...alias, text: (version) => wordTag(alias.text(version), format) };
}

/** No package may write tags that another reads. They may share a legacy format: their common past. */
function checkApart(projects: Project[], packages: LoadedPackage[]): void {
  const writers = new Map<string, number>();
  const shapeOf = (format: TagFormat): string => wordTag("VERSION", format);
  const check = (at: number, format: TagFormat): void => {
    const writer = writers.get(shapeOf(format)) ?? at;
    if (writer === at) return;
    throw badInput({
      code: "shared-tag-format",
      problem: `The packages "${packages[writer]!.name}" and "${packages[at]!.name}" have one tag format, ` +
        `"${format.prefixed("${version}")}"`,
      place: packages[at]!.place,
      next:
        'Put "${name}" in scm.tag_format, as in "${name}@${version}", or give a package its own tag_format',
    });
  };
  for (const [at, { tagging: { formats: [format] } }] of projects.entries()) {
    check(at, format);
    writers.set(shapeOf(format), at);
  }
  for (const [at, { tagging }] of projects.entries()) for (const format of tagging.formats) check(at, format);
}
