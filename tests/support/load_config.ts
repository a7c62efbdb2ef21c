/** Loads a config in this process, and samples to load. */
import assert from "node:assert/strict";
import { loadConfig } from "../../lib/config/load.ts";
import { resolveProject } from "../../lib/config/resolve.ts";

export const PACKAGE = '{"version": "1.0.0"}';
export const PYPROJECT = '[project]\nversion = "2.0.0"\n';
export const VERTAGUS =
  "scm: {type: git}\nproject:\n  manifests: [{name: js, type: json, path: package.json, loc: version}]\n";

export function load(repo, { cwd = ".", ...request } = {}) {
  return loadConfig({ cwd: `${repo.path}/${cwd}`, ...request });
}

export async function projectOf(repo, { stage, ...request } = {}) {
  return resolveProject(await load(repo, request), stage);
}

/** An error as one line: its line in the file, problem and next step. */
export async function failure(repo, request) {
  const error = await projectOf(repo, request).then(() => assert.fail("it was accepted"), (thrown) => thrown);
  assert.equal(error.exit, 2, error.stack);
  return `${error.about.place?.line ?? "-"}: ${error.about.problem}. ${error.about.next}`;
}

export const templates = ({ tagging }) => tagging.formats.map(({ template }) => template);
export const types = (specs) => specs.map(({ type }) => type);
