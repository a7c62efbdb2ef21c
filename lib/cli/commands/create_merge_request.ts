import type { Context } from "../../jobs/context.ts";
import { requestStep } from "../../jobs/forge/request.ts";
import { emptyPlan } from "../../plan/plan.ts";
import type { Call, Command, Result } from "../command.ts";
import { execute } from "../execute.ts";
import { FORGE_FLAGS, forgeOf } from "../options/forge.ts";
import { onProjects } from "../options/project.ts";
import { textOrFile } from "../options/release_cli.ts";

async function createRequest(context: Context, call: Call): Promise<Result> {
  const target = await forgeOf(context, call);
  const request = await requestStep(context, target, {
    source: call.text("source"),
    target: call.text("target"),
    title: call.text("title"),
    description: textOrFile(call.text("description"), call.cwd),
  });
  const { lines, json } = await execute(
    { ...emptyPlan(), forge: { target, releases: [], request } },
    {},
    call,
  );
  const facts = { source: request.source, target: request.target, title: request.title };
  return { lines, json: { ...facts, dry_run: json.dry_run, ...json.request ?? { plan: json.plan } } };
}

export const command: Command = {
  about: "Both branches must be on the remote. An open request between them is updated, never duplicated.",
  flags: {
    "Flags": {
      "source": { value: "BRANCH", help: "The branch to merge; default: the current one, or CI's" },
      "target": { value: "BRANCH", help: "The branch to merge into; default: the remote's default branch" },
      "title": { value: "TEXT", help: 'The title; default: "Merge SOURCE into TARGET"' },
      "description": { value: "TEXT", help: "The text, or a file under this folder that holds it" },
      ...FORGE_FLAGS,
    },
  },
  examples: [
    ["create-merge-request", "From this branch to the default one"],
    ["create-merge-request --source develop --target master --title 'Release 1.2.0'", "A GitFlow release"],
  ],
  run: onProjects(([first], call) => createRequest(first!, call)),
};
