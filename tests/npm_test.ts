/** Installs the package as its users do. npm needs its registry or a warm cache, so it keeps the real HOME. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import manifest from "../deno.json" with { type: "json" };
import { start } from "./support/process.ts";
import { ROOT } from "./support/release_server.ts";
import { plainFolder, repoWithoutRemote, repoWithRemote } from "./support/repo.ts";

async function output(program, args, cwd, env) {
  const run = await start(program, args, { cwd, env: { ...Deno.env.toObject(), ...env } }).done;
  assert.equal(run.code, 0, run.stdout + run.stderr);
  return run.stdout;
}

/** The work tree in a repository of its own, since packing rebuilds dist/bundle under the other tests. */
async function copyOfProject() {
  const copy = await repoWithoutRemote();
  const list = await output("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], ROOT);
  for (const name of list.split("\0").filter((name) => name && existsSync(join(ROOT, name)))) {
    await Deno.mkdir(dirname(join(copy.path, name)), { recursive: true });
    await Deno.copyFile(join(ROOT, name), join(copy.path, name));
  }
  await copy.commit("chore: copy");
  return copy;
}

const SOURCES = {
  async "the packed tarball"(copy, npm) {
    await npm(copy.path, "pack", "--pack-destination", copy.root);
    return join(copy.root, `tagwright-${manifest.version}.tgz`);
  },
  "a git URL": (copy) => `git+file://${copy.path}`,
};

async function doesTheMainJob(program) {
  await using repo = await repoWithRemote({
    VERSION: "1.0.0\n",
    "tagwright.yaml": "plugins: [plugin.ts]\nproject: { aliases: [mine] }\n",
    "plugin.ts": `import type { Plugin } from "tagwright";
      export default { aliases: { mine: { summary: "Mine", name: () => "mine" } } } satisfies Plugin;`,
  });
  const env = { ...repo.env, DENO_DIR: join(repo.root, "empty-cache") };
  const spawn = (...args) => start(program, args, { cwd: repo.path, env });
  const exits = async (code, ...args) => {
    const run = await spawn(...args).done;
    assert.equal(run.code, code, run.stderr);
    return run.stdout;
  };
  assert.equal(await exits(0, "--version"), `${manifest.version}\n`);
  await exits(0, "validate");
  await repo.tag("v1.0.0");
  await repo.push();
  await exits(1, "validate");
  await repo.commit("docs: explain");
  await exits(21, "bump");
  assert.match(await exits(0, "bump", "minor", "--commit"), /Version bumped to: 1\.1\.0/);
  await exits(0, "release");
  assert.deepEqual(Object.keys(await repo.remote.tags()), ["mine", "v1.0.0", "v1.1.0"]);

  await repo.write("tagwright.yaml", `hooks: { after_bump: ['touch "$HOME/running"; exec sleep 20'] }\n`);
  await repo.commit("fix: wait");
  for (const signal of ["SIGINT", "SIGTERM"]) {
    const child = spawn("bump");
    await repo.waitFor("../home/running");
    child.kill(signal);
    assert.equal((await child.done).code, 130);
    assert.equal(await repo.read("VERSION"), "1.1.0\n");
    await Deno.remove(join(repo.root, "home/running"));
  }
}

for (const [name, sourceOf] of Object.entries(SOURCES)) {
  Deno.test(`the main job runs after npm install of ${name}`, async () => {
    await using copy = await copyOfProject();
    await using user = await plainFolder({ "package.json": "{}\n" });
    const cache = join(user.root, "build-cache");
    const npm = (cwd, ...args) =>
      output("npm", args, cwd, {
        DENO_DIR: cache,
        npm_config_prefer_offline: "true",
        npm_config_audit: "false",
        npm_config_update_notifier: "false",
      });
    await npm(user.path, "install", await sourceOf(copy, npm));

    const fetched = [...Deno.readDirSync(join(cache, "npm"))].filter(({ isDirectory }) => isDirectory)
      .flatMap(({ name }) => [...Deno.readDirSync(join(cache, "npm", name))].map(({ name }) => name));
    assert.ok(fetched.includes("yaml") && !fetched.includes("@octokit"), `the build fetched ${fetched}`);
    assert.ok(existsSync(join(user.path, "node_modules/tagwright/plugin.ts")));
    await Deno.remove(copy.path, { recursive: true });
    const program = join(user.path, "node_modules/.bin/tagwright");
    await doesTheMainJob(program);

    await Deno.remove(join(user.path, "node_modules/@deno"), { recursive: true });
    const { code, stderr } = await start(program, [], { cwd: user.path, env: user.env }).done;
    assert.equal(code, 2);
    assert.match(stderr, /--include=optional/);
  });
}

Deno.test("our own config keeps package.json's version equal to deno.json's", async () => {
  const names = ["deno.json", "package.json", "tagwright.yaml"];
  await using repo = await repoWithoutRemote(
    Object.fromEntries(names.map((name) => [name, Deno.readFileSync(join(ROOT, name))])),
  );
  assert.equal(JSON.parse(await repo.read("package.json")).version, manifest.version);
  assert.equal((await repo.tagwright("bump", "999.0.0")).code, 0);
  for (const name of names.slice(0, 2)) assert.equal(JSON.parse(await repo.read(name)).version, "999.0.0");
});
