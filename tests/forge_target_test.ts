import assert from "node:assert/strict";
import { locateForge } from "../lib/forges/target.ts";

const locate = (remoteUrl, settings = {}, variables = {}, apiUrl = undefined) =>
  locateForge({
    env: (name) => variables[name],
    settings: { forge: "auto", ...settings },
    remoteUrl,
    apiUrl,
  });
const brief = ({ kind, apiUrl, id, tokenEnv }) => `${kind} ${apiUrl} ${id} ${tokenEnv}`;

Deno.test("the forge comes from the config, else CI, else the remote", () => {
  const ci = { GITLAB_CI: "true", CI_SERVER_URL: "https://ci.test", CI_PROJECT_ID: "7", CI_JOB_TOKEN: "j" };
  const cases = [
    [["git@github.com:a/b.git"], "github https://api.github.com a/b GITHUB_TOKEN"],
    [
      ["https://github.corp.test/a/b", {}, { GH_TOKEN: "t" }],
      "github https://github.corp.test/api/v3 a/b GH_TOKEN",
    ],
    [["ssh://git@gitlab.test:22/a/b/c.git"], "gitlab https://gitlab.test/api/v4 a/b/c GITLAB_TOKEN"],
    [["git@github.com:a/b.git", {}, ci], "gitlab https://ci.test/api/v4 7 CI_JOB_TOKEN"],
    [["/srv/a.git", { project: "x/y", token_env: "T" }, ci], "gitlab https://ci.test/api/v4 x/y T"],
    [
      ["https://git.test/gl/a/b", { api_url: "https://git.test/gl/api/v4/" }],
      "gitlab https://git.test/gl/api/v4 a/b GITLAB_TOKEN",
    ],
  ];
  for (const [args, expected] of cases) assert.equal(brief(locate(...args)), expected);
  assert.equal(locate("https://git.test/a/b"), undefined);
  assert.equal(locate("git@github.com:a/b.git", { forge: "none" }), undefined);
});

Deno.test("a config cannot redirect the token, and --api-url can", () => {
  const remote = "https://gitlab.test/a/b.git";
  for (
    const api_url of ["https://other.test/api/v4", "https://gitlab.test.other.test", "http://gitlab.test"]
  ) {
    assert.throws(() => locate(remote, { api_url }), (error) => error.about.code === "untrusted-api-url");
    assert.equal(locate(remote, { api_url }, {}, api_url).apiUrl, api_url);
  }
});
