import assert from "node:assert/strict";
import { gitOverHttp } from "./support/git_http.ts";
import { repoWithRemote } from "./support/repo.ts";

const [TOKEN, JOB] = ["write-$(token)-4711", "job-token-0815"];
const rights = { [TOKEN]: "write", [JOB]: "read" };
const gitlab = (server) => ({ GITLAB_CI: "true", CI_SERVER_URL: server.origin, GITLAB_TOKEN: TOKEN });
const withUser = ({ url }, user) => url.replace("//", `//${user}@`);
const start = () => repoWithRemote({ VERSION: "1.0.0\n" });

async function tags(repo, env, code = 0) {
  const run = await repo.run(["create-tag", "--verbose"], { env });
  assert.equal(run.code, code, run.stderr);
  assert.deepEqual(Object.keys(await repo.remote.tags()), code === 0 ? ["v1.0.0"] : []);
}

Deno.test("a token alone fetches and pushes, and reaches no file, hook or command line", async () => {
  await using origin = await start();
  await origin.tag("v1.0.0");
  await origin.commit("feat: add exporter", "docs: explain");
  await origin.push();
  await using server = gitOverHttp(origin.remote, { rights });
  const repo = await origin.clone({ depth: 1 });
  await repo.git("remote", "set-url", "origin", server.url);
  await repo.git("config", "credential.helper", "store --file=../stored");
  await repo.hook(
    "pre-push",
    `{ env; cat <&9; echo url=${server.url} | git credential fill; } >../hook 2>&1; true`,
  );
  const config = await repo.read(".git/config");
  const env = { ...gitlab(server), GIT_TRACE: `${repo.root}/trace` };
  const run = await repo.run(["bump", "--tag", "--push", "--verbose"], { env });
  assert.equal(run.code, 0, run.stderr);
  assert.ok("v1.1.0" in await origin.remote.tags());
  assert.equal(await repo.read(".git/config"), config);
  await assert.rejects(repo.read("../stored"));
  for (const text of [await repo.read("../hook"), await repo.read("../trace"), run.stderr]) {
    assert.ok(text && !text.includes(TOKEN), text);
  }
});

for (const place of ["url", "pushurl", "insteadOf"]) {
  Deno.test(`the token wins over a read-only job token in ${place}`, async () => {
    await using repo = await start();
    await using server = gitOverHttp(repo.remote, { rights });
    const url = withUser(server, `gitlab-ci-token:${JOB}`);
    await repo.git("remote", "set-url", "origin", server.url);
    if (place === "insteadOf") {
      await repo.git("config", `url.${new URL("/", url)}.insteadOf`, `${server.origin}/`);
    } else await repo.git("config", `remote.origin.${place}`, url);
    await tags(repo, { ...gitlab(server), CI_JOB_TOKEN: JOB });
  });
}

Deno.test("token_env wins over a checkout's header, and other headers stay", async () => {
  await using repo = await repoWithRemote({
    "VERSION": "1.0.0\n",
    "tagwright.yaml": "release: {token_env: PUSH}",
  });
  await using server = gitOverHttp(repo.remote, { rights });
  await repo.git("remote", "set-url", "origin", server.url);
  for (const header of ["X-Gate: open", `AUTHORIZATION: basic ${btoa(`x-access-token:${JOB}`)}`]) {
    await repo.git("config", "--add", `http.${server.origin}/.extraheader`, header);
  }
  await tags(repo, { GITHUB_ACTIONS: "true", GITHUB_SERVER_URL: server.origin, PUSH: TOKEN });
  const { user, password, headers } = server.seen.at(-1);
  assert.deepEqual([user, password, headers["x-gate"]], ["x-access-token", TOKEN, "open"]);
});

Deno.test("the clone's own credentials still push when the token may not", async () => {
  await using repo = await start();
  await using server = gitOverHttp(repo.remote, { rights: { [TOKEN]: "read", [JOB]: "write" } });
  await repo.git("remote", "set-url", "origin", withUser(server, `gitlab-ci-token:${JOB}`));
  await tags(repo, gitlab(server));
});

Deno.test("the token goes to no other host, by the remote's URL or by a redirect", async () => {
  await using repo = await start();
  await using other = gitOverHttp(repo.remote, { rights });
  await using forge = gitOverHttp(repo.remote, { movedTo: other.origin });
  for (const { url } of [other, forge]) {
    await repo.git("remote", "set-url", "origin", url);
    await tags(repo, gitlab(forge), 4);
  }
  assert.deepEqual([...new Set(other.seen.map(({ password }) => password))], [undefined]);
});

Deno.test("release asks for the remote's default branch with the token", async () => {
  await using repo = await start();
  await repo.git("checkout", "-b", "trunk");
  await repo.git("push", "origin", "trunk");
  await repo.remote.git("symbolic-ref", "HEAD", "refs/heads/trunk");
  await using server = gitOverHttp(repo.remote, { rights });
  await repo.git("remote", "set-url", "origin", server.url);
  const run = await repo.run(["release", "--no-forge"], { env: gitlab(server) });
  assert.equal(run.stdout, "Released v1.0.0\n", run.stderr);
});

Deno.test("check deepens a shallow clone with the token that token_env names", async () => {
  await using origin = await repoWithRemote({ "tagwright.yaml": "release: {token_env: PUSH}" });
  await origin.commit("feat: add exporter", "docs: explain");
  await origin.push();
  await using server = gitOverHttp(origin.remote, { rights });
  const repo = await origin.clone({ depth: 1 });
  await repo.git("remote", "set-url", "origin", server.url);
  const env = { GITLAB_CI: "true", CI_SERVER_URL: server.origin, PUSH: TOKEN };
  const run = await repo.run(["check", "--rev-range", "HEAD~2..HEAD"], { env });
  assert.equal(run.stdout, "ok  2 commits passed\n", run.stderr);
});
