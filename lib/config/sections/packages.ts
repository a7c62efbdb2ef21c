import * as v from "valibot";
import { filledText } from "../../support/shapes.ts";
import { described, setting } from "../values.ts";
import { projectKeys } from "./project.ts";

const entry = v.strictObject({
  ...projectKeys,
  root: described(filledText, "The package's folder"),
  tag_format: setting(filledText, "Replaces scm.tag_format for this package"),
  legacy_tag_formats: setting(v.array(filledText), "Replaces scm.legacy_tag_formats for this package"),
  changelog: setting(filledText, "Replaces changelog.path for this package, from its root"),
});

export type GivenPackage = v.InferOutput<typeof entry>;

export interface PackageSettings {
  packages?: "auto" | Record<string, GivenPackage>;
  fixed?: string[][];
}

/** The top-level keys of a monorepo. They are not sections: they make several configs of one. */
export const packageKeys = {
  packages: setting(
    v.union([v.picklist(["auto"]), v.record(v.string(), entry)]),
    "A monorepo's packages by name, or auto to read them from the workspace's files",
  ),
  fixed: setting(v.array(v.array(filledText)), "Lists of packages that share one version"),
};
