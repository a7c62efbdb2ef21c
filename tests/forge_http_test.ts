import assert from "node:assert/strict";
import { releasing } from "./support/forges/releasing.ts";
import { FakeServer, reply } from "./support/forges/server.ts";

const TAG = ["v1.0.0"];
const PAGE = "<html><head><title>Sign in</title></head><body>Long text</body></html>";

Deno.test("each failure gives its cause and remedy, and never the token", async () => {
  await using it = await releasing("gitlab");
  const now = { "retry-after": "0" };
  const failures = [
    [
      { status: 401, body: { message: `Bad ${it.forge.token}` } },
      /unauthorized.*Bad \*\*\*[^]*current token/,
    ],
    [{ status: 403, body: { error: "insufficient_scope" } }, /forbidden.*insufficient_scope[^]*"api" scope/],
    [{ status: 404 }, /not-found[^]*project's name/],
    [{ status: 409, headers: now, body: { message: ["Busy"] } }, /conflict.*Busy[^]*other jobs/],
    [{ status: 422, body: { message: { tag: ["is bad"] } } }, /rejected.*tag is bad[^]*Correct/],
    [{ status: 429, headers: { "retry-after": "3600" } }, /rate-limited[^]*Wait 3600 seconds/],
    [{ status: 502, headers: now, body: PAGE }, /unavailable.*an HTML page, "Sign in"[^]*again/],
    [{ status: 200, body: PAGE }, /bad-answer.*"Sign in"[^]*API's root/],
    [{ status: 200, body: [] }, /bad-answer/],
    [{ drop: true }, /unreachable[^]*HTTPS_PROXY/],
  ];
  for (const [failure, message] of failures) {
    it.forge.failNext({ ...failure, times: Infinity });
    const { stderr } = await it.run(4, TAG);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /Long text/);
    it.forge.recover();
  }
});

Deno.test("GitHub's 403 for a rate limit is waited out", async () => {
  await using it = await releasing("github");
  const reset = String(Math.floor(Date.now() / 1000) + 1);
  it.forge.failNext({ status: 403, headers: { "x-ratelimit-remaining": "0", "x-ratelimit-reset": reset } });
  assert.match((await it.run(0, TAG)).stderr, /Waiting \d s/);
});

Deno.test("a create and an upload whose answers never come are not made twice", async () => {
  await using it = await releasing("github");
  const { promise, resolve } = Promise.withResolvers();
  it.forge.observe = ({ method, query }, when) =>
    when === "after" && method === "POST" && query.name !== "SHA256SUMS" && promise;
  const { stderr } = await it.run(0, [...TAG, "--asset", "c.zip"], { TAGWRIGHT_HTTP_TIMEOUT: "3" })
    .finally(resolve);
  assert.ok(stderr.match(/timed out/g).length >= 2);
  assert.deepEqual(Object.keys(it.files()), ["c.zip", "SHA256SUMS"]);
  assert.equal(it.uploads().length, 2);
});

Deno.test("neither a redirect nor a paging link takes the token to another address", async () => {
  await using it = await releasing("github");
  await using other = new FakeServer();
  const elsewhere = other.listen(() => reply(200, []));
  it.forge.failNext({ status: 302, headers: { location: elsewhere } });
  assert.match((await it.run(4, TAG)).stderr, /forge-moved/);
  const headers = { link: `<${elsewhere}/releases?page=2>; rel="next"` };
  it.forge.failNext({ match: /^GET .*releases$/, status: 200, body: [], headers });
  it.forge.failNext({ match: "POST", status: 307, headers: { location: "releases" } });
  assert.doesNotMatch((await it.run(0, TAG)).stderr, /Trying again/);
  assert.ok(it.forge.calls.some(({ query }) => query.page === "2"));
  assert.deepEqual(it.forge.calls.slice(-2).map(({ status }) => status), [307, 201]);
  assert.deepEqual(other.calls, []);
});

Deno.test("Ctrl-C ends a call that hangs", async () => {
  await using it = await releasing("gitlab");
  const child = it.repo.spawn(["create-release", ...TAG], { env: it.forge.env });
  it.forge.observe = (_, when) => when === "before" && (child.kill("SIGINT"), child.done);
  assert.equal((await child.done).code, 130);
});
