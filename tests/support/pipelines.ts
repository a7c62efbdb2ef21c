/** Runs the jobs of docs/ci.md as a CI runner would: their own scripts, in a shallow and detached clone. */
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { parse } from "yaml";
import { fakeGitHub } from "./forges/github.ts";
import { fakeGitLab } from "./forges/gitlab.ts";
import { PROGRAM, start } from "./process.ts";

const page = await Deno.readTextFile(join(import.meta.dirname, "../../docs/ci.md"));
const files = [...page.matchAll(/^```yaml\n(.*?)^```/gms)].map(([, text]) => parse(text));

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
    const { before_script, script, artifacts } = files.find((file) => file[name])[name];
    // The page's table says which jobs get an access token.
    const hasToken = new RegExp(`^\\| \`${name}\` +\\| \`GITLAB_TOKEN\``, "m").test(page);
    const env = { ...hasToken ? forge.env : forge.jobEnv, ...gitlabEvent(event) };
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
    const shared = { ...forge.env, ...githubEvent(event), GITHUB_OUTPUT: join(event.folder, out) };
    const steps = jobs[name].steps.filter(({ run }) => run).map(({ run, env }) => ({
      run,
      // A step has the token only when the workflow passes it.
      env: { ...shared, GITHUB_TOKEN: env?.GITHUB_TOKEN?.replace("${{ github.token }}", forge.token) },
    }));
    return { steps, out };
  },
};

export const RUNNERS = { GitLab: gitlab, GitHub: github };

/** Gives the last step's result, with the job's `outputs`. `commit` defaults to where `ref` is now. */
export async function runJob(name, { runner, forge, repo, ref = "refs/heads/main", commit, request }) {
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
    PATH: `${dirname(PROGRAM)}:${repo.env.PATH}`,
  };
  const { steps, out } = runner.job(name, forge, { ref, commit, request, folder });
  assert.ok(steps.length > 0);
  let result;
  for (const { run, env } of steps) {
    result = await start("sh", ["-ec", run], { cwd: folder, env: { ...machine, ...env } }).done;
    if (result.code !== 0) break;
  }
  const text = out ? await Deno.readTextFile(join(folder, out)).catch(() => "") : "";
  return {
    ...result,
    outputs: Object.fromEntries(text.split("\n").filter(Boolean).map((line) => line.split("="))),
  };
}
