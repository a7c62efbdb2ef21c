import { type Node, nodeAt } from "../formats/node.ts";
import { Table } from "../support/table.ts";
import { keyed } from "./keyed.ts";
import type { ManifestType } from "./manifest.ts";

/** Detection tries the types in this order, and the first manifest found is the authority. */
export const manifestTypes: Table<ManifestType> = new Table("manifest type", {
  toml: keyed({ summary: "Any TOML file; loc gives the keys that lead to the version", format: "toml" }),
  yaml: keyed({ summary: "Any YAML file; loc gives the keys that lead to the version", format: "yaml" }),
  json: keyed({ summary: "Any JSON file; loc gives the keys that lead to the version", format: "json" }),
  setuptools_pyproject: keyed({
    summary: "project.version in pyproject.toml",
    files: ["pyproject.toml"],
    format: "toml",
    loc: ["project", "version"],
    adviceWhenMissing: adviceOnDynamicVersion,
  }),
  package_json: keyed({
    summary: "version in package.json",
    files: ["package.json"],
    format: "json",
    loc: ["version"],
  }),
  deno_json: keyed({
    summary: "version in deno.json or deno.jsonc",
    files: ["deno.json", "deno.jsonc"],
    format: "json",
    loc: ["version"],
  }),
});

function adviceOnDynamicVersion(root: Node): string | undefined {
  const dynamic = nodeAt(root, ["project", "dynamic"]);
  const fields = dynamic?.kind === "list" ? dynamic.items : [];
  if (!fields.some((field) => field.kind === "scalar" && field.value === "version")) return undefined;
  return 'Its version is dynamic: name the file that holds it, or set "manifests: []" to use the tags';
}
