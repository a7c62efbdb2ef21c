import { conventions } from "../../commits/conventions/table.ts";
import type { Starter } from "../../config/starter.ts";
import type { GitHook } from "../../jobs/git_hooks.ts";
import { typeForPath } from "../../manifests/detect.ts";
import { Drafts } from "../../manifests/drafts.ts";
import type { ManifestSpec } from "../../manifests/manifest.ts";
import { manifestTypes } from "../../manifests/table.ts";
import { readVersion } from "../../manifests/versions.ts";
import { disk } from "../../support/disk.ts";
import { UserError } from "../../support/errors.ts";
import { relative, resolve } from "../../support/paths.ts";
import { report } from "../../support/report.ts";
import { confirm, select, selectMany, text } from "../prompts.ts";

const ALIASES = [
  { value: "major", hint: "as in v1" },
  { value: "major.minor", hint: "as in v1.2" },
  { value: "string:latest", label: "latest" },
  { value: "string:stable", label: "stable" },
];

/** What git refuses in the name of a tag or branch, or would read as an option. */
const BAD_NAME = /^[-/]|(^|\/)\.|[\s\p{Cc}~^:?*[\\]|\.\.|\/\/|@\{|\.lock\//u;

function checkName(name: string): string | undefined {
  return BAD_NAME.test(name) ? "git does not allow this in a name" : undefined;
}

/** Enter at every question keeps what was detected. */
export async function askForStarter(detected: Starter): Promise<Starter> {
  const manifests = await askForManifests(detected);
  const prefix = await text("What comes before the version in a tag? (may be empty)", {
    initial: detected.prefix,
    check: checkName,
  });
  const targetBranch = manifests.length ? await askForBranch() : undefined;
  const aliases = await selectMany("Which alias tags should follow the releases?", ALIASES);
  const stages = await confirm("Add a dev stage (1.2.3-dev0) and a prod stage (1.2.3)?", false);
  return { ...detected, manifests, prefix, targetBranch, aliases, stages };
}

export function askForConvention(): Promise<string> {
  // A custom one is patterns and questions, which are written in the config.
  const choices = conventions.entries().filter(([name]) => name !== "custom")
    .map(([value, { summary }]) => ({ value, hint: summary }));
  return select("How are commit messages written?", choices, "conventional");
}

export function askForHooks(): Promise<GitHook[]> {
  return selectMany<GitHook>("Which git hooks should check commit messages?", [
    { value: "commit-msg", label: "commit-msg: each message, as it is written" },
    { value: "pre-push", label: "pre-push: the commits that a push adds" },
  ]);
}

async function askForManifests({ folder, manifests }: Starter): Promise<ManifestSpec[]> {
  if (manifests.length === 0) return await askForFile(folder);
  const choices = manifests.map(({ path }) => ({ value: path, label: relative(folder, path) }));
  const kept = await selectMany("Which files hold the version?", choices, manifests.map(({ path }) => path));
  return kept.length ? manifests.filter(({ path }) => kept.includes(path)) : await askForFile(folder);
}

async function askForFile(folder: string): Promise<ManifestSpec[]> {
  while (true) {
    const name = (await text("Which file holds the version? (empty: only the tags do)")).trim();
    if (!name) return [];
    const path = resolve(folder, name);
    try {
      const file = new Drafts(disk).read(path);
      const type = typeForPath(path, false);
      if (!file || !type) {
        report.warn(file ? `The name of ${name} does not tell its type` : `There is no file ${name}`);
        continue;
      }
      const spec: ManifestSpec = { type, path };
      if (!manifestTypes.get(type).files) {
        spec.loc = (await text("Under which key? (such as app.version)", { initial: "version" })).split(".");
      }
      await readVersion(spec, new Drafts(disk));
      return [spec];
    } catch (error) {
      if (!(error instanceof UserError) || error.about.code === "interrupted") throw error;
      report.warn(error.message);
    }
  }
}

async function askForBranch(): Promise<string | undefined> {
  const strategy = await select("What must a new version be higher than?", [
    { value: "tag", label: "The highest version tag" },
    { value: "branch", label: "The version on a branch", hint: "to check pull requests" },
  ]);
  if (strategy === "tag") return undefined;
  return await text("Which branch?", {
    initial: "main",
    check: (name) => name ? checkName(name) : "Name a branch",
  });
}
