// Every forge test relies on these refusals: a server that accepted anything would let them all pass.
import assert from "node:assert/strict";
import { repoWithRemote } from "../repo.ts";
import { fakeGitHub } from "./github.ts";
import { fakeGitLab } from "./gitlab.ts";

/** Gives a function that makes a call, checks its status, and returns the answer's JSON. */
function client(base, usual) {
  return async (status, line, body, headers = usual) => {
    const [method, path] = line.split(" ");
    const response = await fetch(path.startsWith("http") ? path : base + path, {
      method,
      headers: { "content-type": "application/json", ...headers },
      body: body instanceof ReadableStream ? body : JSON.stringify(body),
    });
    const text = await response.text();
    assert.equal(response.status, status, `${line}: ${text}`);
    return text && JSON.parse(text);
  };
}

const onGitHub = (forge) =>
  client(`${forge.apiUrl}/repos/acme/app`, { authorization: `Bearer ${forge.token}` });
const onGitLab = (forge) => client(`${forge.apiUrl}/projects/42`, { "private-token": forge.token });

Deno.test("the fake GitHub hides drafts, wants a length, and freezes what is published", async () => {
  await using repo = await repoWithRemote({ a: "" });
  await using forge = await fakeGitHub({ bare: repo.remote, immutable: true });
  const expect = onGitHub(forge);
  await expect(401, "GET /releases", undefined, { authorization: "Bearer other" });
  const draft = await expect(201, "POST /releases", { tag_name: "app/v1", draft: true });
  await expect(404, "GET /releases/tags/app%2Fv1");
  const upload = `POST ${draft.upload_url.split("{")[0]}?name=`;
  await expect(400, `${upload}a`, new Blob(["bytes"]).stream());
  assert.equal((await expect(201, `${upload}a%20b`, "bytes")).name, "a.b");
  await expect(422, `${upload}a.b`, "bytes");
  await expect(200, `PATCH /releases/${draft.id}`, { draft: false });
  assert.deepEqual(await repo.remote.tags(), { "app/v1": "chore: start" });
  assert.equal(forge.latest, "app/v1");
  await expect(200, "GET /releases/tags/app%2Fv1");
  await expect(422, `${upload}c`, "bytes");
  await expect(422, "POST /releases", { tag_name: "app/v1" });
  await expect(422, "POST /releases", { tag_name: "v2", body: "x".repeat(125_001) });
  await expect(422, "POST /pulls", { title: "Release", head: "absent", base: "main" });
});

Deno.test("the fake GitLab checks tokens, tags, milestones, links and names", async () => {
  await using repo = await repoWithRemote({ a: "" });
  await using forge = await fakeGitLab({ bare: repo.remote, milestones: ["1.0"] });
  const expect = onGitLab(forge);
  const job = { "job-token": forge.jobToken };
  await expect(401, "GET /releases", undefined, { "private-token": forge.jobToken });
  await expect(401, "POST /merge_requests", {}, job);
  await expect(200, `GET ${forge.apiUrl}/projects/acme%2Ftools%2Fapp/releases`);
  await expect(404, `GET ${forge.apiUrl}/projects/acme/tools/app/releases`);
  await expect(422, "POST /releases", { tag_name: "v1" });
  const release = { tag_name: "v1", ref: "main" };
  await expect(400, "POST /releases", { ...release, milestones: ["2.0"] });
  await expect(400, "POST /releases", { ...release, body: "Notes" });
  await expect(201, "POST /releases", { ...release, milestones: ["1.0"] }, job);
  await expect(409, "POST /releases", release);
  await expect(400, "PUT /releases/v1", { assets: { links: [] } });
  await expect(201, "POST /releases/v1/assets/links", { name: "a", url: "https://example.com/a" });
  await expect(400, "POST /releases/v1/assets/links", { name: "b", url: "https://example.com/a" });
  await expect(400, "PUT /packages/generic/app/app%2Fv1/a", "bytes");
  await expect(201, "PUT /packages/generic/app/v1/a", "bytes", job);
  assert.deepEqual(await repo.remote.tags(), { v1: "chore: start" });
});

Deno.test("a fake forge pages, and fails before or after a call takes effect", async () => {
  await using forge = await fakeGitLab({ pageSize: 2 });
  const expect = onGitLab(forge);
  forge.failNext({ match: "POST", nth: 2, status: 502 });
  await expect(201, "POST /releases", { tag_name: "v1" });
  await expect(502, "POST /releases", { tag_name: "v2" });
  await expect(201, "POST /releases", { tag_name: "v2" });
  forge.failNext({ when: "after", drop: true });
  await assert.rejects(expect(201, "POST /releases", { tag_name: "v3" }), TypeError);
  assert.deepEqual(forge.calls.map(({ status }) => status), [201, 502, 201, "dropped"]);
  assert.equal((await expect(200, "GET /releases")).length, 2);
  assert.equal((await expect(200, "GET /releases?page=2"))[0].tag_name, "v1");
});

Deno.test("a call outside GitHub's OpenAPI description fails the test that made it", async () => {
  const cases = [
    [404, "POST /releases/1/assets?name=a", "bytes", /no such operation/],
    [404, "GET /releases/", undefined, /no such operation/],
    [404, "PUT /releases/1", {}, /no such operation/],
    [404, "PATCH /releases/v1", {}, /path.release_id must be of type integer/],
    [200, "GET /pulls?state=opened", undefined, /query.state must be one of open/],
    [200, "GET /releases?limit=1", undefined, /query.limit is unknown/],
    [422, "POST /releases", { name: "v1" }, /body.tag_name is missing/],
    [422, "POST /releases", { tag_name: "v1", make_latest: true }, /body.make_latest must be of type string/],
    [422, "POST /releases", { tag_name: "v1", description: "" }, /body.description is unknown/],
  ];
  for (const [status, line, body, fault] of cases) {
    await assert.rejects(async () => {
      await using forge = await fakeGitHub();
      await onGitHub(forge)(status, line, body);
    }, fault);
  }
});
