/** A GitLab that keeps state and refuses what the real one refuses. */
import { refusal } from "./gitlab_answers.ts";
import { packageRoutes } from "./gitlab_packages.ts";
import { releaseRoutes } from "./gitlab_releases.ts";
import { requestRoutes } from "./gitlab_requests.ts";
import { FakeServer, Refusal, reply, route } from "./server.ts";
import { storage } from "./storage.ts";

const PROJECT_ID = "42";
const TOKEN = "glpat-fake0token0for0tests";
const JOB_TOKEN = "glcbt-fake0job0token";
const OPEN_TO_JOBS = /^\w+ \/(releases|packages)|^GET \/(merge_requests|repository\/tags)/;

/**
 * Options: `bare` (`repo.remote`, where tags and branches are read and made), `project`, `branch` (the one that CI
 * runs on), `milestones` (the titles that exist), `readOnly` (the access token lacks the `api` scope), `registry`
 * (false turns packages off), `duplicates` (false forbids a package file's name twice), `pageSize`, `maxAssetSize`
 * and `routes` (more handlers under the project, as in `{ "GET /x/:id": (call, { id }) => Response }`).
 *
 * `env` has both tokens; `jobEnv` has only the job's. `releases` (links are in `assets.links`) and `requests`
 * (merge requests) hold the API's own objects. `packages` holds each uploaded file.
 */
export function fakeGitLab({ bare, project = "acme/tools/app", branch = "main", routes, ...options } = {}) {
  const forge = Object.assign(new FakeServer(), {
    project,
    projectId: PROJECT_ID,
    token: TOKEN,
    jobToken: JOB_TOKEN,
    git: storage(bare),
    milestones: [],
    registry: true,
    duplicates: true,
    pageSize: 100,
    maxAssetSize: 5 * 2 ** 30,
    releases: [],
    requests: [],
    packages: [],
    lastId: 1000,
    ...options,
  });
  const all = {
    ...repositoryRoutes(forge),
    ...releaseRoutes(forge),
    ...packageRoutes(forge),
    ...requestRoutes(forge),
    ...routes,
  };
  forge.url = forge.listen((call) => answer(forge, call, all));
  forge.apiUrl = `${forge.url}/api/v4`;
  forge.jobEnv = {
    CI: "true",
    GITLAB_CI: "true",
    CI_SERVER_URL: forge.url,
    CI_API_V4_URL: forge.apiUrl,
    CI_PROJECT_ID: PROJECT_ID,
    CI_PROJECT_PATH: project,
    CI_PROJECT_URL: `${forge.url}/${project}`,
    CI_PIPELINE_SOURCE: "push",
    CI_DEFAULT_BRANCH: "main",
    CI_COMMIT_BRANCH: branch,
    CI_COMMIT_REF_NAME: branch,
    CI_JOB_TOKEN: JOB_TOKEN,
  };
  forge.env = { ...forge.jobEnv, GITLAB_TOKEN: TOKEN };
  return Promise.resolve(forge);
}

function answer(forge, call, routes) {
  const caller = identify(call.headers);
  const [, project = "", rest] = /^\/api\/v4\/projects\/([^/]+)(.*)$/.exec(call.path) ?? [];
  const found = route(routes, call.method, rest);
  if (!found) throw new Refusal(404, { error: "404 Not Found" });
  const hidden = !caller || (caller === "job" && found.key === "GET ");
  if (hidden || ![PROJECT_ID, forge.project].includes(decodeURIComponent(project))) {
    throw refusal(404, "404 Project Not Found");
  }
  if (caller === "job" && !OPEN_TO_JOBS.test(found.key)) throw refusal(401, "401 Unauthorized");
  if (caller === "user" && forge.readOnly && call.method !== "GET") {
    throw new Refusal(403, {
      error: "insufficient_scope",
      error_description: "The token needs the api scope.",
    });
  }
  return found.handler(call, found.params);
}

/** Each kind of token works only in its own header. */
function identify(headers) {
  const access = headers["private-token"] ?? headers.authorization?.replace(/^Bearer /, "");
  const job = headers["job-token"];
  if (access === undefined && job === undefined) return undefined;
  if (access === TOKEN) return "user";
  if (access === undefined && job === JOB_TOKEN) return "job";
  throw refusal(401, "401 Unauthorized");
}

function repositoryRoutes(forge) {
  return {
    "GET ": () => reply(200, { id: +PROJECT_ID, path_with_namespace: forge.project, default_branch: "main" }),
    "GET /repository/tags/:tag": async (_, { tag }) => {
      const id = await forge.git.tag(tag);
      if (!id) throw refusal(404, "404 Tag Not Found");
      return reply(200, { name: tag, commit: { id } });
    },
  };
}
