import assert from "node:assert/strict";
import { ok } from "./support/commands.ts";
import { fakeGitLab } from "./support/forges/gitlab.ts";
import { reply } from "./support/forges/server.ts";
import { repoWithoutRemote } from "./support/repo.ts";

const ENTRY =
  "{{ title }},{{ author.reference }},{% if author.credit %}credit{% end %},{{ merge_request.reference }}";
const config = (entry) => ({
  ".gitlab/changelog_config.yml":
    `template: |\n  {% each categories %}\n  {% each entries %}\n  ${entry}\n  {% end %}\n  {% end %}\n`,
});
const added = (...titles) => titles.map((title) => `${title}\n\nChangelog: added`);
const [MEMBER, OUTSIDER] = [{ id: 1, username: "member" }, { id: 2, username: "outsider" }];
const merged = (iid, author, ids) => ({ iid, author, state: "merged", web_url: "", ...ids });

function serving(requests, byCommit = {}) {
  const asked = (call, key) => new URL(call.url).searchParams.getAll(key).map(Number);
  const routes = {
    "GET /merge_requests": (call) =>
      reply(
        200,
        requests.filter(({ iid }) => call.query.updated_after || asked(call, "iids[]").includes(iid)),
      ),
    "GET /members/all": (call) => reply(200, asked(call, "user_ids[]").includes(MEMBER.id) ? [MEMBER] : []),
    "GET /repository/commits/:id/merge_requests": (_, { id }) => reply(200, byCommit[id] ?? []),
  };
  return fakeGitLab({ project: "acme/app", routes });
}

async function notes(repo, env, flags = "") {
  const { stdout, stderr } = await ok(repo, `show-notes --version 1.0.0${flags}`, { env });
  return { lines: stdout.split("\n").slice(2, -1).sort(), stderr };
}

Deno.test("authors and requests come from the API in a few calls, and from git without it", async () => {
  await using repo = await repoWithoutRemote(config(ENTRY));
  await repo.git("checkout", "-b", "topic");
  await repo.commit(...added("A", "B"));
  await repo.git("checkout", "main");
  await repo.git("merge", "--no-ff", "topic", "-m", "Merge\n\nSee merge request acme/app!7");
  const merge_commit_sha = await repo.git("rev-parse", "HEAD");
  await repo.commit(...added("Squashed"));
  const [squash_commit_sha, dev] = (await repo.git("log", "-1", "--format=%H%n%an")).split("\n");
  await using forge = await serving([
    merged(7, OUTSIDER, { merge_commit_sha }),
    merged(8, MEMBER, { squash_commit_sha }),
  ]);
  const brought = (author) => ["A", "B"].map((title) => `${title},${author},acme/app!7`);
  const squashed = "Squashed,@member,,acme/app!8";
  assert.deepEqual((await notes(repo, forge.env)).lines, [...brought("@outsider,credit"), squashed]);
  assert.equal(forge.calls.length, 3);
  assert.deepEqual((await notes(repo, forge.jobEnv)).lines, [...brought("@outsider,"), squashed]);

  const inGit = [...brought(`${dev},`), `Squashed,${dev},,`];
  forge.failNext({ status: 401 });
  const refused = await notes(repo, forge.env);
  assert.deepEqual(refused.lines, inGit);
  assert.match(refused.stderr, /warning: .*GITLAB_TOKEN.*git alone/);

  forge.calls.length = 0;
  assert.deepEqual((await notes(repo, forge.env, " --offline")).lines, inGit);
  assert.deepEqual((await notes(repo, { ...forge.jobEnv, CI_JOB_TOKEN: "" })).lines, inGit);
  await repo.write(...Object.entries(config("{{ title }}"))[0]);
  await notes(repo, forge.env);
  assert.deepEqual(forge.calls, []);
});

Deno.test("each commit of a fast-forward merge gets its request, and a direct one none", async () => {
  await using repo = await repoWithoutRemote(config("{{ title }},{{ merge_request.reference }}"));
  await repo.commit(...added("Direct", "A", "B"));
  const [sha, first] = (await repo.git("rev-list", "HEAD")).split("\n");
  const request = merged(3, MEMBER, { sha });
  await using forge = await serving([request], { [first]: [request] });
  assert.deepEqual((await notes(repo, forge.env)).lines, ["A,acme/app!3", "B,acme/app!3", "Direct,"]);
});
