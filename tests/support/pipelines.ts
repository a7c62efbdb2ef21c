/** Runs the jobs of docs/ci.md as a CI runner would: their own scripts, in a shallow and detached clone. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { parse } from "yaml";
import { fakeGitHub } from "./forges/github.ts";
import { fakeGitLab } from "./forges/gitlab.ts";
import { start } from "./process.ts";
import { releaseServer, ROOT } from "./release_server.ts";

const page = await Deno.readTextFile(join(ROOT, "docs/ci.md"));
const files = [...page.matchAll(/^```yaml\n(.*?)^```/gms)].map(([, text]) => parse(text));
export const readYaml = (path) => parse(Deno.readTextFileSync(join(ROOT, path)));

/** Fills in the `${{ name }}` expressions of each value. One that `context` lacks fails the test. */
export function expand(values = {}, context) {
  const fill = (_, name) => context[name] ?? assert.fail(`${name} is not set`);
  return Object.fromEntries(
    Object.entries(values).map(([key, text]) => [key, text.replace(/\$\{\{ (\S+) \}\}/g, fill)]),
  );
}

/** The steps that a step stands for: itself, those of our action, or none for another's action. */
function stepsOf(step, context) {
  if (step.run) return [{ run: step.run, env: expand(step.env, context) }];
  if (!step.uses.includes("/tagwright@")) return [];
  const { inputs, runs } = readYaml("action.yml");
  const given = expand(step.with, context);
  const values = Object.entries(inputs).map((
    [name, input],
  ) => [`inputs.${name}`, given[name] ?? input.default]);
  return runs.steps.flatMap((inner) => stepsOf(inner, Object.fromEntries(values)));
}

/** `ref` is a full name. `request` is `{ base }`, the commit of main that the request starts from. */
function gitlabEvent({ ref, commit, request }) {
  const name = ref.split("/").at(-1);
  return {
    CI_COMMIT_SHA: commit,
    CI_COMMIT_REF_NAME: name,
    CI_COMMIT_BRANCH: ref.startsWith("refs/heads/") && !request ? name : undefined,
    CI_COMMIT_TAG: ref.startsWith("refs/tags/") ? name : undefined,
    ...request && {
      CI_PIPELINE_SOURCE: "merge_request_event",
      CI_MERGE_REQUEST_IID: "1",
      CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "main",
      CI_MERGE_REQUEST_DIFF_BASE_SHA: request.base,
    },
  };
}

function githubEvent({ ref, commit, request }) {
  const name = ref.split("/").at(-1);
  if (!request) return { GITHUB_SHA: commit, GITHUB_REF: ref, GITHUB_REF_NAME: name };
  return {
    GITHUB_SHA: commit,
    GITHUB_EVENT_NAME: "pull_request",
    GITHUB_REF: "refs/pull/1/merge",
    GITHUB_REF_NAME: "1/merge",
    GITHUB_HEAD_REF: name,
    GITHUB_BASE_REF: "main",
  };
}

/** Each gives a job's scripts with their variables, and the file of its outputs. */
const gitlab = {
  start: fakeGitLab,
  job(name, forge, event) {
    const job = files.find((file) => file[name])[name];
    const { before_script, script, artifacts } = {
      ...readYaml("templates/tagwright.gitlab-ci.yml")[job.extends],
      ...job,
    };
    // The page's table says which jobs get an access token.
    const hasToken = new RegExp(`^\\| \`${name}\` +\\| \`GITLAB_TOKEN\``, "m").test(page);
    const env = { ...hasToken ? forge.env : forge.jobEnv, ...gitlabEvent(event), TAGWRIGHT_URL: event.url };
    return {
      steps: [{ run: [...before_script, ...script].join("\n"), env }],
      out: artifacts?.reports.dotenv,
    };
  },
};

const github = {
  start: fakeGitHub,
  job(name, forge, event) {
    const { permissions, jobs } = files.find((file) => file.jobs?.[name]);
    forge.permissions = { contents: permissions.contents, pull_requests: permissions["pull-requests"] };
    const out = ".git/outputs";
    const shared = {
      ...forge.env,
      ...githubEvent(event),
      GITHUB_OUTPUT: join(event.folder, out),
      GITHUB_PATH: event.pathFile,
      GITHUB_ACTION_PATH: ROOT,
      RUNNER_TEMP: event.temp,
    };
    const context = { "github.token": forge.token, "vars.TAGWRIGHT_URL": event.url };
    const steps = jobs[name].steps.flatMap((step) => stepsOf(step, context)).map(({ run, env }) => ({
      run,
      // A step has the token only when the workflow passes it.
      env: { ...shared, GITHUB_TOKEN: undefined, ...env },
    }));
    return { steps, out };
  },
};

export const RUNNERS = { GitLab: gitlab, GitHub: github };

/**
 * Gives the last step's result, with the job's `outputs`. `commit` defaults to where `ref` is now.
 * `served` replaces files of tagwright's release.
 */
export async function runJob(
  name,
  { runner, forge, repo, ref = "refs/heads/main", commit, request, served },
) {
  await using release = releaseServer();
  Object.assign(release.files, served);
  const temp = await Deno.makeTempDir({ dir: repo.root, prefix: "temp-" });
  const pathFile = join(temp, "path");
  commit ??= await repo.remote.git("rev-parse", `${ref}^{commit}`);
  const folder = await Deno.makeTempDir({ dir: repo.root, prefix: "job-" });
  const git = (...args) => repo.git("-C", folder, ...args);
  await git("init", "--template=");
  await git("remote", "add", "origin", `file://${repo.remote.path}`);
  await git(
    "fetch",
    "--depth=1",
    "--no-tags",
    "origin",
    `${commit}:${ref.replace("heads", "remotes/origin")}`,
  );
  await git("checkout", "--detach", commit);

  // A runner has no git identity.
  const machine = {
    ...repo.env,
    GIT_CONFIG_GLOBAL: "/dev/null",
    TMPDIR: temp,
  };
  const { steps, out } = runner.job(name, forge, {
    ref,
    commit,
    request,
    folder,
    temp,
    pathFile,
    url: release.url,
  });
  assert.ok(steps.length > 0);
  let result;
  for (const { run, env } of steps) {
    const PATH = (await Deno.readTextFile(pathFile).catch(() => "")).replaceAll("\n", ":") + machine.PATH;
    result = await start("sh", ["-ec", run], { cwd: folder, env: { ...machine, ...env, PATH } }).done;
    if (result.code !== 0) break;
  }
  const text = out ? await Deno.readTextFile(join(folder, out)).catch(() => "") : "";
  return {
    ...result,
    outputs: Object.fromEntries(text.split("\n").filter(Boolean).map((line) => line.split("="))),
  };
}
