/** A tagged project and a fake forge, for tests of `create-release`. */
import assert from "node:assert/strict";
import { exits, npm, released } from "../commands.ts";
import { fakeGitHub } from "./github.ts";
import { fakeGitLab } from "./gitlab.ts";
import { reply } from "./server.ts";

/** GitLab's lists of packages and their files, for one package. */
function packageLists(files) {
  return {
    "GET /packages": () =>
      reply(200, files().slice(0, 1).map(({ name, version }) => ({ id: 1, name, version }))),
    "GET /packages/1/package_files": () =>
      reply(200, files().map(({ file, sha256 }, id) => ({ id, file_name: file, file_sha256: sha256 }))),
  };
}

export async function releasing(kind, options = {}) {
  const repo = await released(undefined, { "package.json": npm("1.0.0"), "a b.zip": "A", "c.zip": "C" });
  const forge = kind === "github"
    ? await fakeGitHub({ bare: repo.remote, ...options })
    : await fakeGitLab({ bare: repo.remote, routes: packageLists(() => forge.packages), ...options });
  return {
    repo,
    forge,
    /** Runs `create-release`, checks its exit code and that it shows no token. */
    async run(code, args, env) {
      const line = ["create-release", "--verbose", ...args];
      const run = await exits(code, repo, line, {
        env: { ...forge.env, TAGWRIGHT_HTTP_TIMEOUT: "6", ...env },
      });
      assert.ok(!(run.stdout + run.stderr).includes(forge.token), run.stderr);
      return run;
    },
    /** What a visitor of the one release can download, by name. */
    files() {
      assert.deepEqual(forge.releases.map(({ draft }) => Boolean(draft)), [false]);
      const { assets } = forge.releases[0];
      const textOf = (name) => forge.packages.findLast(({ file }) => file === name).text;
      return Object.fromEntries(
        (assets.links ?? assets).map(({ name, text }) => [name, text ?? textOf(name)]),
      );
    },
    uploads: () =>
      forge.calls.filter(({ headers }) => headers["content-type"] === "application/octet-stream"),
    async [Symbol.asyncDispose]() {
      await forge[Symbol.asyncDispose]();
      await repo[Symbol.asyncDispose]();
    },
  };
}
