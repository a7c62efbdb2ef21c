import * as v from "valibot";
import { filledText } from "../../support/shapes.ts";
import type { Config } from "../config.ts";
import { mapValues, setting } from "../values.ts";
import { bump } from "./bump.ts";
import { changelog } from "./changelog.ts";
import { commits } from "./commits.ts";
import { hooks } from "./hooks.ts";
import { packageKeys, type PackageSettings } from "./packages.ts";
import { project } from "./project.ts";
import { release } from "./release.ts";
import { scm } from "./scm.ts";
import type { Section } from "./section.ts";

export type SectionName = Exclude<keyof Config, "plugins">;

const SECTIONS = { scm, project, commits, changelog, bump, release, hooks } satisfies {
  [Name in SectionName]: Section<unknown, Config[Name]>;
};

/** The checked settings of a config, before any default. */
export type Settings =
  & PackageSettings
  & { [Name in SectionName]?: v.InferOutput<typeof SECTIONS[Name]["schema"]> }
  & {
    plugins?: string[];
  };

export const sections: Record<SectionName, Section<unknown, unknown>> = SECTIONS;

/** The native format. Other tools' files are checked against it once they are translated. */
export const configSchema = v.strictObject({
  $schema: setting(v.string(), "The JSON Schema that an editor checks this file against"),
  ...mapValues(sections, ({ schema }) => v.optional(schema)),
  ...packageKeys,
  plugins: setting(v.array(filledText), "JavaScript or TypeScript files in the repository that add entries"),
}) as v.GenericSchema<unknown, Settings>;
