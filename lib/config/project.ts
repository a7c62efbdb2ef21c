import type { BumperSpec } from "../commits/bumpers.ts";
import type { Convention } from "../commits/convention.ts";
import type { ManifestSpec } from "../manifests/manifest.ts";
import type { RuleSpec } from "../rules/rule.ts";
import type { Scheme } from "../schemes/scheme.ts";
import type { Alias } from "../tags/aliases.ts";
import type { Tagging } from "../tags/versions.ts";
import type { Config } from "./config.ts";

/** One thing that has a version, at one stage, with every name in its config looked up. */
export interface Project {
  config: Config;
  /** In a monorepo. The root is absolute. */
  package?: { name: string; root: string };
  /** The folder in which hooks run. */
  base: string;
  stage?: string;
  scheme: Scheme;
  tagging: Tagging;
  /** These four include the stage's. */
  manifests: ManifestSpec[];
  rules: RuleSpec[];
  aliases: Alias[];
  bumper: BumperSpec;
  convention: Convention;
}
