/** Runs the scripts of this project's release workflow, except for compiling and for the tests themselves. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { fakeGitHub } from "./support/forges/github.ts";
import { expand, readYaml } from "./support/pipelines.ts";
import { PROGRAM, start } from "./support/process.ts";
import { ROOT } from "./support/release_server.ts";
import { repoWithRemote } from "./support/repo.ts";

const { jobs } = readYaml(".github/workflows/release.yml");
const LINUX = "dist/release/tagwright-linux-x64";

/** Runs a job in a fresh clone that has executables of the version `built`. */
async function runJob(name, { repo, forge, built }) {
  const clone = await repo.clone({ depth: 1 });
  await clone.write(LINUX, `#!/bin/sh\n[ "$1" = --version ] && echo ${built} || exec '${PROGRAM}' "$@"\n`);
  const context = { "github.token": forge.token, "matrix.file": "tagwright-linux-x64" };
  for (const { run, env } of jobs[name].steps) {
    if (!run || /task compile|\.ci\/run/.test(run)) continue;
    const script = run.replace(/npx -y deno@\S+ task start/g, `'${PROGRAM}'`);
    const machine = { ...repo.env, ...forge.env, TMPDIR: repo.root, GITHUB_TOKEN: undefined };
    const options = { cwd: clone.path, env: { ...machine, ...expand(env, context) } };
    const result = await start("bash", ["-eo", "pipefail", "-c", script], options).done;
    if (result.code !== 0) return { clone, failure: result.stderr };
  }
  return { clone };
}

Deno.test("the release workflow builds the next version, and publishes only that one", async () => {
  const manifest = '{ "version": "1.0.0" }\n';
  await using repo = await repoWithRemote({
    ".gitignore": "dist/\n",
    "deno.json": manifest,
    "package.json": manifest,
    "tagwright.yaml": await Deno.readFile(join(ROOT, "tagwright.yaml")),
  });
  await repo.tag("v1.0.0");
  await repo.commit("feat: add export");
  await repo.push();
  await using forge = await fakeGitHub({ bare: repo.remote });
  const scene = { repo, forge, built: "1.1.0" };

  const build = await runJob("build", scene);
  assert.equal(build.failure, undefined);
  assert.match(await build.clone.read("deno.json"), /1\.1\.0/);
  assert.equal((await runJob("try", scene)).failure, undefined);
  assert.match((await runJob("publish", { ...scene, built: "1.0.1" })).failure, /would be 1\.1\.0/);
  assert.deepEqual(Object.keys(await repo.remote.tags()), ["v1.0.0"]);

  assert.equal((await runJob("publish", scene)).failure, undefined);
  assert.deepEqual(Object.keys(await repo.remote.tags()), ["latest", "v1", "v1.0.0", "v1.1.0"]);
  assert.match(await repo.remote.git("show", "v1.1.0:package.json"), /1\.1\.0/);
  assert.deepEqual(forge.releases[0].assets.map(({ name }) => name), ["tagwright-linux-x64", "SHA256SUMS"]);

  await repo.git("pull");
  await repo.commit("docs: explain export");
  await repo.push();
  for (const name of ["build", "publish"]) assert.equal((await runJob(name, scene)).failure, undefined);
  assert.equal(forge.releases.length, 1);
});
