/**
 * GitHub's OpenAPI description. Its package is 400 MB, and every `deno task` downloads all of deno.lock, so
 * another Deno fetches it under a lock file of its own.
 */
import assert from "node:assert/strict";
import { join } from "node:path";

const PACKAGE = "npm:@octokit/openapi@24.0.0";
const locate = `import "${PACKAGE}/package.json" with { type: "json" };
console.log(import.meta.resolve("${PACKAGE}/generated/api.github.com.json"));`;

const lock = join(import.meta.dirname, "description.lock");
const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), {
  args: ["eval", "--no-config", "--node-modules-dir=none", `--lock=${lock}`, locate],
  env: { DENO_NO_PACKAGE_JSON: "1" },
}).outputSync();
const decoder = new TextDecoder();
assert.ok(success, `Cannot get ${PACKAGE}:\n${decoder.decode(stderr)}`);

export const description = JSON.parse(Deno.readTextFileSync(new URL(decoder.decode(stdout).trim())));
