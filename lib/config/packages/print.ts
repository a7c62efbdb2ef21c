import { relative } from "../../support/paths.ts";
import type { Config, LoadedPackage, LoadedWorkspace } from "../config.ts";
import { nativeForm } from "../print.ts";
import { project } from "../sections/project.ts";
import { type Data, withoutEmpty } from "../values.ts";

function printPackage({ name, root, config }: LoadedPackage, folder: string): Data {
  const { name: _, root: __, ...keys } = project.print(config.project, folder);
  return {
    ...withoutEmpty({
      root: relative(folder, root) || ".",
      name: config.project.name === name ? undefined : config.project.name,
      tag_format: config.scm.tag_format,
      legacy_tag_formats: config.scm.legacy_tag_formats,
      changelog: relative(root, config.changelog.path),
    }),
    ...keys,
  };
}

/** As `nativeForm`. Each package states all that it has, so nothing is left to inherit. */
export function workspaceForm(
  config: Config,
  workspace: LoadedWorkspace,
  folder: string,
  only?: string[],
): Data {
  const isShown = (name: string): boolean => only?.includes(name) ?? true;
  const packages = workspace.packages.filter(({ name }) => isShown(name));
  const { project: _, ...shared } = nativeForm(config, folder) as Record<string, Data>;
  const scm = { ...shared.scm, tag_format: undefined, legacy_tag_formats: undefined };
  return withoutEmpty({
    ...shared,
    scm: withoutEmpty(scm),
    changelog: withoutEmpty({ ...shared.changelog, path: undefined }),
    packages: Object.fromEntries(packages.map((each) => [each.name, printPackage(each, folder)])),
    fixed: workspace.fixed.map((group) => group.filter(isShown)).filter((group) => group.length > 1),
  });
}
