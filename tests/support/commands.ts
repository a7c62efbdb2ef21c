/** Small projects for the tests of commands. */
import assert from "node:assert/strict";
import { repoWithRemote } from "./repo.ts";

export const npm = (version) => `{\n  "name": "demo",\n  "version": "${version}"\n}\n`;

/** A project whose first commit is published as v1.0.0. `config` is the text of tagwright.yaml. */
export async function released(config, files = { "package.json": npm("1.0.0") }) {
  const repo = await repoWithRemote({ ...files, ...config && { "tagwright.yaml": config } });
  await repo.tag("v1.0.0");
  await repo.push();
  return repo;
}

/** Commits a version, with that version as the subject. */
export async function declare(repo, version) {
  await repo.write("package.json", npm(version));
  await repo.commit(version);
}

/** Runs a command line, given as words or as text to split at spaces, and checks its exit code. */
export async function exits(code, repo, line, options) {
  const run = await repo.run(Array.isArray(line) ? line : line.split(" "), options);
  assert.equal(run.code, code, `tagwright ${line}\n${run.stdout}${run.stderr}`);
  return run;
}

export const ok = (repo, line, options) => exits(0, repo, line, options);

/** Checks that a command fails with one message, and changes nothing here or on the remote. */
export async function refuses(code, repo, line, message, options) {
  const state = () => Promise.all([repo.snapshot(), repo.remote?.refs()]);
  const before = await state();
  const { stderr } = await exits(code, repo, line, options);
  assert.match(stderr, message);
  assert.equal(stderr.match(/^error\b/gm)?.length, 1, stderr);
  assert.deepEqual(await state(), before);
}
