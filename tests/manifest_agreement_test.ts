import assert from "node:assert/strict";
import { repoWithoutRemote } from "./support/repo.ts";

const configOf = (...manifests) => JSON.stringify({ project: { manifests } });

const DISAGREEING = {
  "a later match of a pattern": [{
    "tagwright.yaml": configOf("VERSION", { path: "README.md", pattern: "demo@${version}" }),
    "VERSION": "1.2.0\n",
    "README.md": "demo@1.2.0\ndemo@1.2.0\ndemo@1.1.0\n",
  }, /README\.md:3/],
  "a later match of a regex in the only manifest": [{
    "tagwright.yaml": configOf({ path: "notes", regex: "^v=(?P<version>.+)$" }),
    "notes": "v=1.2.0\r\nv=1.1.0\r\n",
  }, /notes:2/],
  "the second version of a pyproject.toml": [{
    "pyproject.toml": '[project]\nversion = "1.2.0"\n[tool.poetry]\nversion = "1.1.0"\n',
  }, /pyproject\.toml:4/],
};

for (const [name, [files, place]] of Object.entries(DISAGREEING)) {
  Deno.test(`validate fails on ${name}, and its fix mends it`, async () => {
    await using repo = await repoWithoutRemote(files);
    const run = await repo.tagwright("validate");
    assert.equal(run.code, 1, run.stdout + run.stderr);
    assert.match(run.stdout, /FAIL +manifests_comparison.*has "1\.1\.0" on line/);
    assert.match(run.stdout, place);
    assert.match(run.stdout, /tagwright bump 1\.2\.0/);
    const fix = await repo.tagwright("bump", "1.2.0");
    assert.equal((await repo.tagwright("validate")).code, 0, fix.stderr);
  });
}

Deno.test("a pubspec's build number counts up, unless the bump gives one", async () => {
  const pubspec = (version) => `name: demo\nversion: ${version} # store\ndependencies:\n  a: 1.2.3+4\n`;
  await using repo = await repoWithoutRemote({ "pubspec.yaml": pubspec("1.2.3+4") });
  for (
    const [args, version] of [
      [["minor"], "1.3.0+5"],
      [["patch", "--build-metadata", "9"], "1.3.1+9"],
      [["patch"], "1.3.2+10"],
      [["2.0.0+40"], "2.0.0+40"],
    ]
  ) {
    const run = await repo.tagwright("bump", ...args);
    assert.equal(await repo.read("pubspec.yaml"), pubspec(version), run.stderr);
  }
});

Deno.test("the help names every key of --manifest", async () => {
  await using repo = await repoWithoutRemote();
  const { stdout } = await repo.tagwright("validate", "--help");
  for (const key of ["path", "type", "name", "loc", "pattern", "regex"]) {
    assert.ok(stdout.includes(`${key}=`), key);
  }
});

Deno.test("a lock file past the size limit is refused, and nothing is written", async () => {
  await using repo = await repoWithoutRemote({ "package.json": '{"version": "1.0.0"}' });
  await repo.write("package-lock.json", "");
  await Deno.truncate(`${repo.path}/package-lock.json`, 64 * 2 ** 20 + 1);
  const run = await repo.tagwright("bump", "minor");
  assert.equal(run.code, 2);
  assert.match(run.stderr, /64 MiB.*package-lock\.json/s);
  assert.equal(await repo.read("package.json"), '{"version": "1.0.0"}');
});
