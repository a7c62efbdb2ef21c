/** A GitHub that keeps state and refuses what the real one refuses. */
import { forbidden, notFound } from "./github_answers.ts";
import { gitRoutes } from "./github_git.ts";
import { pullRoutes } from "./github_pulls.ts";
import { releaseRoutes, uploadRoutes } from "./github_releases.ts";
import { departures } from "./openapi.ts";
import { FakeServer, Refusal, route } from "./server.ts";
import { storage } from "./storage.ts";

const TOKEN = "ghs_fake0token0for0tests";

/**
 * Options: `bare` (`repo.remote`, where tags and branches are read and made), `project`, `branch` (the one that CI
 * runs on), `immutable` (publishing freezes a release), `permissions` (`{ contents, pull_requests }`: "write",
 * "read" or "none"), `pageSize` (the most items on a page) and `maxAssetSize`.
 *
 * A call that departs from GitHub's OpenAPI description fails the test when the forge is disposed of.
 *
 * `releases` and `requests` (pull requests) hold the API's own objects; an asset also has `bytes` and `text`.
 */
export function fakeGitHub({ bare, project = "acme/app", branch = "main", permissions, ...options } = {}) {
  const forge = Object.assign(new FakeServer(), {
    project,
    token: TOKEN,
    git: storage(bare),
    permissions: { contents: "write", pull_requests: "write", ...permissions },
    pageSize: 100,
    maxAssetSize: 2 ** 31 - 1,
    releases: [],
    requests: [],
    /** The tag of the release that is marked as the latest. */
    latest: undefined,
    lastId: 1000,
    ...options,
  });
  const routes = { ...gitRoutes(forge), ...releaseRoutes(forge), ...pullRoutes(forge) };
  forge.url = forge.listen((call) => answer(forge, call, "/api/v3", routes));
  forge.apiUrl = `${forge.url}/api/v3`;
  forge.uploadUrl = forge.listen((call) => answer(forge, call, "", uploadRoutes(forge)));
  forge.env = {
    CI: "true",
    GITHUB_ACTIONS: "true",
    GITHUB_SERVER_URL: forge.url,
    GITHUB_API_URL: forge.apiUrl,
    GITHUB_REPOSITORY: project,
    GITHUB_EVENT_NAME: "push",
    GITHUB_REF: `refs/heads/${branch}`,
    GITHUB_REF_NAME: branch,
    GITHUB_TOKEN: TOKEN,
  };
  return Promise.resolve(forge);
}

function answer(forge, call, root, routes) {
  const faults = departures(call, call.path.slice(root.length), { isUpload: root === "" });
  if (faults.length > 0) {
    forge.complain(`${call.method} ${call.path} is not GitHub's API: ${faults.join("; ")}`);
  }
  checkHeaders(call.headers);
  const base = `${root}/repos/${forge.project}`;
  const found = call.path.startsWith(base) && route(routes, call.method, call.path.slice(base.length));
  // The repository is private, so without a token it does not exist.
  if (!found || !call.headers.authorization) throw notFound();
  const permission = found.key.includes("/pulls") ? "pull_requests" : "contents";
  const needed = call.method === "GET" ? "read" : "write";
  if (![needed, "write"].includes(forge.permissions[permission])) throw forbidden(`${permission}=${needed}`);
  return found.handler(call, found.params);
}

function checkHeaders({ authorization, accept = "*/*", ...headers }) {
  if (!headers["user-agent"]) throw new Refusal(403, "Request forbidden: send a User-Agent header.");
  if (![undefined, "2022-11-28"].includes(headers["x-github-api-version"])) {
    throw new Refusal(400, { message: "Unsupported API version" });
  }
  if (!/json|\*\/\*|octet-stream/.test(accept)) {
    throw new Refusal(415, { message: "Unsupported Accept header" });
  }
  if (![undefined, `Bearer ${TOKEN}`, `token ${TOKEN}`].includes(authorization)) {
    throw new Refusal(401, { message: "Bad credentials" });
  }
}
