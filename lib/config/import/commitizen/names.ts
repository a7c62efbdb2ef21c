import { conventions } from "../../../commits/conventions/table.ts";
import { badInput, type Place } from "../../../support/errors.ts";
import { nearest } from "../../../support/suggest.ts";

/** The native convention of each built-in style. */
export const STYLES: Record<string, string> = {
  cz_conventional_commits: "commitizen",
  cz_jira: "jira",
  cz_customize: "custom",
};

const INSTEAD = {
  style: "Describe the style with cz_customize",
  provider: 'Name the file under "version_files" with the provider commitizen or scm',
  scheme: 'Choose one of "tagwright list-schemes" in a native config',
  format: 'Choose a built-in format and give it a "template"',
};

/** Where a native config names a plugin's entry of each kind. */
const NATIVE_KEY = {
  style: "commits.convention",
  provider: "project.manifests",
  scheme: "project.scheme",
  format: "changelog.format",
};

export interface Naming {
  kind: keyof typeof INSTEAD;
  /** The setting or flag that holds the name. */
  key: string;
  place?: Place;
}

/** A built-in style, provider, scheme or format. In Commitizen, any other name is that of a Python package's. */
export function builtIn<Entry>(
  table: Record<string, Entry>,
  name: string,
  { kind, key, place }: Naming,
): Entry {
  if (Object.hasOwn(table, name)) return table[name]!;
  const known = Object.keys(table);
  const meant = nearest(name, known);
  throw badInput({
    code: `unknown-${kind}`,
    problem: `${key} is "${name}", which is no built-in ${kind}, and Python plugins cannot run here`,
    place,
    details: [`Built in: ${known.join(", ")}`],
    next: `${meant ? `Did you mean "${meant}"? ` : ""}${INSTEAD[kind]}, ` +
      `or port the plugin (docs/plugins.md): leave out ${key}, save what "tagwright show-config" prints as ` +
      `tagwright.yaml, list the module there under "plugins", and name its entry in ${NATIVE_KEY[kind]}`,
  });
}

/** The native settings that `-n STYLE` stands for. A native convention's name works too. */
export function styleSettings(style: string | undefined): Record<string, string> {
  if (style === undefined) return {};
  if (conventions.find(style)) return { "commits.convention": style };
  const convention = builtIn(STYLES, style, { kind: "style", key: "--name" });
  return { "commits.convention": convention, "project.bumper": "commitizen" };
}
