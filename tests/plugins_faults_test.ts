import assert from "node:assert/strict";
import { withPlugin } from "./support/plugins.ts";

async function refuses(repo, code, pattern) {
  const before = await repo.snapshot();
  const run = await repo.tagwright("release", "--no-forge", "--json");
  assert.equal(run.code, 2, run.stderr);
  assert.equal(run.json().error.code, code, run.stderr);
  assert.match(run.stderr, pattern);
  assert.deepEqual(await repo.snapshot(), before);
}

const rule = (check) => `{ rules: { mine: { summary: "Mine", check: ${check} } } }`;
const RULE = { project: { rules: ["mine"] } };
const FAULTS = [
  ["undefined", {}, "bad-plugin", /p.js, the default export has the wrong shape/],
  ["Promise.resolve({})", {}, "bad-plugin", /a plain object, not Promise/],
  ["{ rule: {} }", {}, "bad-plugin", /rule is not a known key/],
  ["{ rules: [] }", {}, "bad-plugin", /not a list/],
  ['{ rules: { mine: { summary: "Mine" } } }', {}, "bad-plugin", /rules.mine .*check is missing/],
  ["{ rules: { not_empty: {} } }", {}, "bad-plugin", /takes the name of a built-in rule/],
  ["{ oops", {}, "plugin-failed", /p.js, loading failed/],
  ["Deno.exit(0)", {}, "plugin-failed", /cannot end the process/],
  ["{ get rules() { throw 7; } }", {}, "plugin-failed", /failed: 7/],
  [
    rule('async () => { throw new Error("no"); }'),
    RULE,
    "plugin-failed",
    /mine.check failed: no\n +at p.js:1/,
  ],
  [rule("() => true"), RULE, "bad-plugin", /its result must be string, not true/],
  ["{ hooks: { entry() {} } }", {}, "bad-plugin", /hooks.entry has the wrong shape/],
  ["{ hooks: { async release() { throw 1; } } }", {}, "bad-plugin", /must not be async/],
  ['{ hooks: { file: () => "" } }', {}, "bad-plugin", /must not be empty/],
  [
    '{ aliases: { mine: { summary: "Mine", name: () => "--force" } } }',
    { project: { aliases: ["mine"] } },
    "bad-plugin",
    /must be a tag name/,
  ],
  [
    '{ bumpers: { mine: { summary: "Mine", bump: () => "0.1.0" } } }',
    { project: { bumper: { type: "mine" } } },
    "bad-plugin",
    /is below 1.0.0/,
  ],
  [
    '{ formats: { mine: { summary: "Mine", render: () => "text", heading() {} } } }',
    { changelog: { format: "mine" } },
    "bad-plugin",
    /finds no heading/,
  ],
  ["{}", { plugins: ["gone.js"] }, "missing-plugin", /gone.js does not exist\n +at tagwright.yaml:1/],
  ["{}", { plugins: ["data:text/javascript,export default {}"] }, "bad-plugin", /is a URL/],
  ["{}", { plugins: ["../p.js"] }, "bad-plugin", /outside the repository/],
];

for (const [parts, config, code, pattern] of FAULTS) {
  Deno.test(`a plugin is refused and nothing changes: ${pattern.source}`, async () => {
    const repo = await withPlugin(parts, config);
    await repo.commit("feat: export");
    await refuses(repo, code, pattern);
  });
}

Deno.test("two plugins cannot take one name", async () => {
  const parts = rule("() => {}");
  const repo = await withPlugin(parts, { plugins: ["p.js", "./p.js", "q.js"] }, {
    "q.js": `export default ${parts}`,
  });
  await refuses(repo, "bad-plugin", /q.js, rules.mine takes the name of p.js's rule/);
});

Deno.test("a symlink cannot lead out of the repository", async () => {
  const repo = await withPlugin("{}", { plugins: ["link.js"] });
  await repo.write("../outside.js", "export default {};");
  await Deno.symlink("../outside.js", `${repo.path}/link.js`);
  await refuses(repo, "bad-plugin", /link.js leads outside/);
});

Deno.test("a plugin cannot import from a server", async () => {
  let requests = 0;
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(`// ${++requests}`, { headers: { "content-type": "text/javascript" } }),
  );
  const source = `import "http://127.0.0.1:${server.addr.port}/a.js"; export default {};`;
  await refuses(await withPlugin("{}", {}, { "p.js": source }), "plugin-failed", /imports only files/);
  assert.equal(requests, 0);
});
