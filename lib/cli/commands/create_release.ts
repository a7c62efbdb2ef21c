import type { ReleaseStep } from "../../forges/forge.ts";
import type { Context } from "../../jobs/context.ts";
import { planCreation, type Stated } from "../../jobs/forge/create.ts";
import { emptyPlan } from "../../plan/plan.ts";
import type { Call, Command, Result } from "../command.ts";
import { execute } from "../execute.ts";
import { FORGE_FLAGS, forgeOf } from "../options/forge.ts";
import { CONFIG_FLAGS, onProjects, STAGE } from "../options/project.ts";
import { RELEASE_CLI_FLAGS, statedFile, statedFlags } from "../options/release_cli.ts";
import { showValidation } from "../views/validation.ts";

function choice(call: Call, flag: string): boolean | undefined {
  call.atMostOne(flag, `no-${flag}`);
  return call.has(flag) || (call.has(`no-${flag}`) ? false : undefined);
}

async function createRelease(selected: Context[], call: Call): Promise<Result> {
  const [prerelease, latest] = [choice(call, "prerelease"), choice(call, "latest")];
  const [flags, file] = [statedFlags(call), await statedFile(call)];
  const stated: Stated = { tag: flags.tag ?? file?.tag, ref: flags.ref ?? file?.ref };
  const contexts = selected.length > 1
    ? await (await import("../../jobs/workspace/tagged.ts")).packagesToRelease(selected, stated)
    : selected;
  const target = await forgeOf(contexts[0]!, call);
  const steps: ReleaseStep[] = [];
  const facts: Record<string, unknown>[] = [];
  for (const context of contexts) {
    const planned = await planCreation(context, {
      cwd: call.cwd,
      target,
      flags,
      file,
      prerelease,
      latest,
      assets: call.list("asset"),
      validate: !call.has("no-validate"),
    });
    if ("failed" in planned) return showValidation(planned.failed, call.cwd);
    const { release, version = null } = planned;
    steps.push(release);
    const name = context.project.package?.name;
    facts.push({
      package: name,
      tag: release.tag,
      version,
      prerelease: release.prerelease,
      latest: release.latest,
    });
  }
  const { lines, json } = await execute({ ...emptyPlan(), forge: { target, releases: steps } }, {}, call);
  const { dry_run, plan, releases } = json;
  const packages = facts.map((each, at) => ({ ...each, ...Array.isArray(releases) && releases[at] }));
  const isOne = selected.length === 1 || stated.tag !== undefined;
  return { lines, json: { ...isOne ? packages[0] : { packages }, dry_run, plan } };
}

export const command: Command = {
  usage: "[TAG]",
  count: [0, 1],
  about:
    "TAG defaults to CI's tag, else HEAD's, else the declared version's. The notes are the changelog's " +
    "section, else they come from the commits. A release that exists is brought up to date.",
  flags: {
    "Flags": {
      "asset": { value: "GLOB", takes: "each", help: "Upload these files, in place of release.assets" },
      "prerelease": { help: "Mark it as a pre-release; default: by the version" },
      "no-prerelease": { help: "Mark it as a full release" },
      "latest": { help: "Make it the latest; default: unless a higher version is tagged" },
      "no-latest": { help: "Do not make it the latest" },
      "no-validate": { help: "Skip the rules for a version tag that --ref makes" },
      ...FORGE_FLAGS,
      ...STAGE,
    },
    "release-cli's flags": RELEASE_CLI_FLAGS,
    "Config flags": CONFIG_FLAGS,
  },
  examples: [
    ["create-release", "Release the tag of this pipeline or commit"],
    ["create-release v1.2.0 --asset 'dist/*'", "With files and their checksums"],
    ["create-release --ref HEAD", "Tag the declared version through the API, with no push"],
    ["create-release --file .gitlab/release.json", "As release-cli create-from-file"],
  ],
  run: onProjects(createRelease),
};
