import assert from "node:assert/strict";
import { runJob, RUNNERS } from "./support/pipelines.ts";
import { ASSETS, standIn } from "./support/release_server.ts";
import { repoWithRemote } from "./support/repo.ts";

const manifest = (version) => `{ "name": "app", "version": "${version}" }\n`;

/** Version 1.0.0 is out, and main has a feature since, which a shallow clone does not reach. */
async function project(runner, files = { "package.json": manifest("1.0.0") }) {
  const repo = await repoWithRemote(files);
  await repo.tag("v1.0.0");
  await repo.commit("feat: add export", "docs: explain export");
  await repo.push();
  const forge = await runner.start({ bare: repo.remote });
  const run = (name, event) => runJob(name, { runner, forge, repo, ...event });
  return {
    repo,
    forge,
    run,
    async pass(name, event) {
      const result = await run(name, event);
      assert.equal(result.code, 0, result.stdout + result.stderr);
      return result;
    },
    async [Symbol.asyncDispose]() {
      await forge[Symbol.asyncDispose]();
      await repo[Symbol.asyncDispose]();
    },
  };
}

const released = (forge) => forge.releases.map(({ tag_name }) => tag_name);

for (const [name, runner] of Object.entries(RUNNERS)) {
  Deno.test(`${name}: the gate wants a raised version and good messages`, async () => {
    await using ci = await project(runner);
    const event = { ref: "refs/heads/topic", request: { base: await ci.repo.git("rev-parse", "HEAD") } };
    await ci.repo.git("checkout", "-b", "topic");
    const push = async (...messages) => {
      await ci.repo.commit(...messages);
      await ci.repo.push();
    };
    await push("fix: close the file");
    const unraised = await ci.run("gate", event);
    assert.equal(unraised.code, 1);
    assert.match(unraised.stdout + unraised.stderr, /any_increment/);

    await ci.repo.write("package.json", manifest("1.1.0"));
    await push("chore: raise the version");
    await ci.pass("gate", event);

    await push("oops", "fix: mend it");
    const misworded = await ci.run("gate", event);
    assert.equal(misworded.code, 1);
    assert.match(misworded.stdout + misworded.stderr, /oops/);
    assert.deepEqual(ci.forge.calls, []);
  });

  Deno.test(`${name}: the release job releases once, through a retry and its own commit's pipeline`, async () => {
    await using ci = await project(runner);
    const commit = await ci.repo.git("rev-parse", "HEAD");
    ci.forge.failNext({ match: "POST", status: 403, times: Infinity });
    assert.equal((await ci.run("release")).code, 4);
    ci.forge.recover();

    const { outputs } = await ci.pass("release", { commit });
    assert.deepEqual(outputs, {
      version: "1.1.0",
      tag: "v1.1.0",
      previous_version: "1.0.0",
      released: "true",
    });
    assert.equal((await ci.pass("release")).outputs.released, "false");
    assert.deepEqual(released(ci.forge), ["v1.1.0"]);
    assert.equal(await ci.repo.remote.git("rev-parse", "main^"), commit);
    assert.match(await ci.repo.remote.git("show", "v1.1.0:package.json"), /1\.1\.0/);
  });

  Deno.test(`${name}: the tag-only release pushes nothing, and passes with nothing to release`, async () => {
    await using ci = await project(runner, { "README.md": "app\n" });
    await ci.repo.remote.hook("pre-receive", "exit 1");
    await ci.pass("tag-release");
    await ci.pass("tag-release");
    assert.deepEqual(released(ci.forge), ["v1.1.0"]);
    const [{ description, body }] = ci.forge.releases;
    assert.match(description ?? body, /add export/);
    assert.equal((await ci.repo.remote.tags())["v1.1.0"], "docs: explain export");
  });

  Deno.test(`${name}: a download with the wrong checksum stops the job`, async () => {
    await using ci = await project(runner);
    const served = Object.fromEntries(ASSETS.map((asset) => [asset, standIn("changed")]));
    const { code, stderr } = await ci.run("release", { served });
    assert.equal(code, 1);
    assert.match(stderr, /does not match its SHA-256/);
    assert.deepEqual(ci.forge.calls, []);
  });

  Deno.test(`${name}: promotion moves stable forward only`, async () => {
    await using ci = await project(runner);
    await ci.repo.write("package.json", manifest("1.1.0"));
    await ci.repo.commit("chore: 1.1.0");
    await ci.repo.tag("v1.1.0");
    await ci.repo.push();
    for (const [tag, subject] of [["v1.0.0", "start"], ["v1.1.0", "1.1.0"], ["v1.0.0", "1.1.0"]]) {
      await ci.pass("promote", { ref: `refs/tags/${tag}` });
      assert.equal((await ci.repo.remote.tags()).stable, `chore: ${subject}`);
    }
  });
}
