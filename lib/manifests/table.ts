import { Table } from "../support/table.ts";
import { cargo } from "./cargo.ts";
import { keyed } from "./keyed.ts";
import type { ManifestType } from "./manifest.ts";
import { poetry, setuptoolsPyproject } from "./pyproject.ts";
import { textTypes } from "./text_types.ts";

/** Detection tries the types in this order, and the first manifest found is the authority. */
export const manifestTypes: Table<ManifestType> = new Table("manifest type", {
  toml: keyed({ summary: "Any TOML file; loc gives the keys that lead to the version", format: "toml" }),
  yaml: keyed({ summary: "Any YAML file; loc gives the keys that lead to the version", format: "yaml" }),
  json: keyed({ summary: "Any JSON file; loc gives the keys that lead to the version", format: "json" }),
  ini: keyed({
    summary: "Any INI file, such as setup.cfg; loc gives the section and the key",
    format: "ini",
  }),
  setuptools_pyproject: setuptoolsPyproject,
  poetry,
  package_json: keyed({
    summary: "version in package.json; package-lock.json and npm-shrinkwrap.json follow",
    follower: async () => (await import("./npm_lock.ts")).followInNpmLocks,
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
  composer: keyed({
    summary: "version in composer.json",
    files: ["composer.json"],
    format: "json",
    loc: ["version"],
  }),
  cargo,
  helm: keyed({
    summary: "version in Chart.yaml; loc chooses appVersion",
    files: ["Chart.yaml"],
    format: "yaml",
    loc: ["version"],
  }),
  pubspec: keyed({
    summary: "version in pubspec.yaml",
    files: ["pubspec.yaml"],
    format: "yaml",
    loc: ["version"],
  }),
  ...textTypes,
});
