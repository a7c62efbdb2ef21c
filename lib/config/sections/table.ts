import * as v from "valibot";
import type { Config } from "../config.ts";
import { mapValues, setting } from "../values.ts";
import { bump } from "./bump.ts";
import { changelog } from "./changelog.ts";
import { commits } from "./commits.ts";
import { hooks } from "./hooks.ts";
import { project } from "./project.ts";
import { release } from "./release.ts";
import { scm } from "./scm.ts";
import type { Section } from "./section.ts";

const SECTIONS = { scm, project, commits, changelog, bump, release, hooks } satisfies {
  [Name in keyof Config]: Section<unknown, Config[Name]>;
};

/** The checked settings of a config, before any default. */
export type Settings = { [Name in keyof Config]?: v.InferOutput<typeof SECTIONS[Name]["schema"]> };

export const sections: Record<keyof Config, Section<unknown, unknown>> = SECTIONS;

/** The native format. Other tools' files are checked against it once they are translated. */
export const configSchema = v.strictObject({
  $schema: setting(v.string(), "The JSON Schema that an editor checks this file against"),
  ...mapValues(sections, ({ schema }) => v.optional(schema)),
}) as v.GenericSchema<unknown, Settings>;
