import { isoDay, now } from "../support/clock.ts";
import type { ManifestType } from "./manifest.ts";

/** The types that are not YAML, TOML or JSON. Each loads its parser when it meets a file. */
export const textTypes: Record<string, ManifestType> = {
  maven: {
    summary: "The project's own version in pom.xml; its modules follow",
    files: ["pom.xml"],
    find: async (file) => (await import("./maven.ts")).findInPom(file),
    async follow({ file, slots, version, drafts }) {
      (await import("./maven_modules.ts")).followModules(file.path, slots[0]!.value, version, drafts);
    },
  },
  gradle: {
    summary: "version in gradle.properties; loc names another key",
    files: ["gradle.properties"],
    find: async (file, spec) => (await import("./gradle.ts")).findInProperties(file, spec),
  },
  csproj: {
    summary: "Version, else VersionPrefix, in a .csproj or another MSBuild file",
    files: ["*.csproj"],
    find: async (file) => (await import("./csproj.ts")).findInMsBuild(file),
  },
  text: {
    summary: "A file that holds only the version, or every match of pattern or regex",
    files: ["VERSION"],
    find: async (file, spec) => (await import("./text.ts")).findInText(file, spec),
  },
  changelog: {
    summary: "The top released heading of a changelog; a bump releases Unreleased",
    find: async (file) => (await import("./changelog.ts")).findInChangelog(file),
    write: async ({ file, version, date }) =>
      (await import("./changelog.ts")).withRelease(file, version, date ?? isoDay(now())),
  },
};
