import assert from "node:assert/strict";
import { repoWithRemote } from "./repo.ts";

/** A project at v1.0.0 whose config lists one plugin. `parts` is the source of its default export. */
export async function withPlugin(parts, config = {}, files = {}) {
  const repo = await repoWithRemote({
    "VERSION": "1.0.0\n",
    "tagwright.yaml": JSON.stringify({ plugins: ["p.js"], ...config }),
    "p.js": `export default ${parts};\n`,
    ...files,
  });
  await repo.tag("v1.0.0");
  await repo.push();
  return repo;
}

export async function output(repo, ...args) {
  const run = await repo.tagwright(...args);
  assert.equal(run.code, 0, run.stderr);
  return run.stdout;
}
