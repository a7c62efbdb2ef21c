import assert from "node:assert/strict";
import * as fc from "fast-check";
import { nativeForm } from "../lib/config/print.ts";
import { printYaml } from "../lib/formats/yaml.ts";
import { UserError } from "../lib/support/errors.ts";
import { failure, load, PACKAGE, projectOf, templates, types, VERTAGUS } from "./support/load_config.ts";
import { plainFolder, repoWithoutRemote } from "./support/repo.ts";

Deno.test("short forms, nulls, numbers and yes or no are read as they are meant", async () => {
  await using repo = await plainFolder({
    "tagwright.yaml": `
scm: { tag_prefix: $x, sign: Yes, annotate: off, target_branch: 1.10, remote_name: }
hooks: { after_bump: make docs }
project:
  manifests: [package.json]
  bumper: semver
  aliases: [major]
  rules: { current: [not_empty], increment: , manifest_comparisons: [a, b] }
  stages:
    dev:
    prod: { rules: [regex_mmp], aliases: [major, major.minor], bumper: none, manifests: [{ path: a.yml, loc: a.b }] }
`,
  });
  const prod = await projectOf(repo, { stage: "prod" });
  const { sign, annotate, target_branch, remote_name } = prod.config.scm;
  assert.deepEqual([sign, annotate, target_branch, remote_name], [true, false, "1.10", undefined]);
  assert.deepEqual(prod.config.hooks.after_bump, ["make docs"]);
  assert.equal(prod.tagging.formats[0].tagOf(prod.scheme.parse("1.0.0")), "$x1.0.0");
  assert.deepEqual(types(prod.rules), ["not_empty", "manifests_comparison", "regex_mmp"]);
  assert.deepEqual([types(prod.manifests), prod.manifests[1].loc], [["package_json", "yaml"], ["a", "b"]]);
  assert.deepEqual([prod.bumper.type, prod.aliases.length], ["none", 2]);
  const dev = await projectOf(repo, { stage: "dev" });
  assert.deepEqual([dev.bumper.type, dev.aliases.length, dev.tagging.aliases.length], ["semver", 1, 2]);
});

Deno.test("a mistake in a file is named with its line and a next step", async () => {
  await using repo = await plainFolder();
  for (
    const [text, expected] of [
      ["scm:\n  tag_prefx: v", /^2: Unknown key "scm.tag_prefx". Did you mean "tag_prefix"/],
      ["tag_prefix: v", /^1: .* Did you mean "scm.tag_prefix"/],
      [
        "project:\n  manifests:\n    - pth: a",
        /^3: Unknown key "project.manifests\[0\].pth". Did you mean "path"/,
      ],
      ["project:\n  manifests:\n    - type: json", /^3: "project.manifests\[0\].path" is missing/],
      ["project:\n  manifests: [a.ini]", /^2: .* does not tell its type/],
      ["project:\n  aliases: major", /^2: .* must be a list, not "major". Put it in brackets/],
      [
        "project:\n  rules:\n    current:\n      - [a]",
        /^4: "project.rules.current\[0\]" must be text or a map/,
      ],
      ["project:\n  stages: [dev]", /^2: "project.stages" must be a map of keys, not a list/],
      ["project:\n  stages:\n    a:\n      rules: [regex_mpp]", /^4: Unknown rule .* "regex_mmp"/],
      ["project:\n  stages:\n    a:\n      aliases: [majro]", /^4: Unknown alias .* "major"/],
      ["project:\n  scheme: pep404", /^2: Unknown scheme .* "pep440"/],
      ["project:\n  bumper: semvr", /^2: Unknown bumper .* "semver"/],
      ["scm:\n  tag_scope: merge", /^2: .* must be all or merged, not "merge". Did you mean "merged"/],
      ["scm:\n  type: svn", /^2: "scm.type" must be git, not "svn"/],
      ["scm:\n  sign: maybe", /^2: "scm.sign" must be true or false/],
      ["scm:\n  tag_prefix: v\n  tag_format: v$version", /^3: .* together with tag_prefix/],
      ["scm:\n  remote_name: --all", /^2: The remote name "--all" starts with "-"/],
      ['scm:\n  tag_prefix: "v\\n"', /^2: The tag prefix .* control character/],
      ["just words", /^1: The config must be a map of keys/],
    ]
  ) {
    await repo.write("tagwright.yaml", text);
    assert.match(await failure(repo), expected);
  }
});

Deno.test("flags replace a native file's settings, and with --manifest a Vertagus file is not read", async () => {
  await using repo = await plainFolder({ "vertagus.yaml": "[broken" });
  const overlay = {
    root: "web",
    manifests: ["loc=a.b,path=v.json"],
    rules: ['custom_regex:{"pattern": "1:"}'],
  };
  const alone = await projectOf(repo, { overlay });
  assert.deepEqual(alone.manifests, [{
    name: "manifest_1",
    type: "json",
    path: `${repo.path}/web/v.json`,
    loc: ["a", "b"],
  }]);
  assert.deepEqual(alone.rules, [{ type: "custom_regex", config: { pattern: "1:" } }]);
  assert.deepEqual([alone.scheme.name, templates(alone)], ["pep440", ["${version}"]]);
  assert.match(await failure(repo, { overlay, stage: "prod" }), /flags are the whole config/);

  await repo.write(
    "tagwright.yaml",
    "scm: {tag_format: r$version}\nproject: {stages: {prod: {rules: [not_empty]}}}",
  );
  const over = await projectOf(repo, { overlay: { ...overlay, tagPrefix: "" }, stage: "prod" });
  assert.deepEqual([types(over.rules), templates(over)], [["custom_regex", "not_empty"], ["${version}"]]);
  const settings = { "scm.tag_format": "x$version", "scm.sign": undefined };
  assert.deepEqual(templates(await projectOf(repo, { overlay: { tagPrefix: "v", settings } })), [
    "x$version",
  ]);
  assert.match(await failure(repo, { stage: "prd" }), /Did you mean "prod"/);
  assert.match(
    await failure(repo, { overlay: { versionStrategy: "brnch" } }),
    /^-: .* Did you mean "branch"/,
  );
  assert.match(await failure(repo, { overlay: { manifests: ["path=a,typ=json"] } }), /Did you mean "type"/);
  assert.match(await failure(repo, { overlay: { rules: ["custom_regex:[1]"] } }), /not a JSON object/);
  assert.match(await failure(repo, { overlay: { targetBranch: "" } }), /--target-branch is empty/);
});

Deno.test("the printed form gives the same config under a native or a Vertagus name", async () => {
  const staged =
    "project: {root: web, manifests: [{path: a.json, loc: [a.b]}], stages: {dev: , rc: {bumper: semver}}}";
  for (
    const files of [{}, { "package.json": PACKAGE }, { "vertagus.yml": VERTAGUS }, {
      "tagwright.yml": staged,
    }]
  ) {
    await using repo = await repoWithoutRemote(files);
    const { config } = await load(repo);
    for (const file of ["tagwright.yaml", "vertagus.yaml"]) {
      await repo.write(file, printYaml(nativeForm(config, repo.path)));
      assert.deepEqual((await load(repo, { file })).config, config);
    }
  }
});

Deno.test("any value under any key is accepted or gets a clear error", async () => {
  await using repo = await plainFolder();
  const keys = ["scm.tag_format", "scm.manifest_loc", "scm.sign", "scm", "hooks.after_bump", "project.rules"]
    .concat(["manifests", "bumper", "stages", "stages.a", "aliases", "root"].map((key) => `project.${key}`));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...keys), fc.jsonValue({ maxDepth: 2 }), async (key, value) => {
      const data = key.split(".").reduceRight((inner, step) => ({ [step]: inner }), value);
      await repo.write("tagwright.json", JSON.stringify(data));
      await projectOf(repo).catch((error) => assert.ok(error instanceof UserError, error.stack));
    }),
    { seed: 2, numRuns: 400 },
  );
});

Deno.test("an unknown key stops a native file and only warns in a Vertagus file", async () => {
  await using repo = await plainFolder({
    "package.json": PACKAGE,
    "vertagus.yaml": `${VERTAGUS}  alises: []\n`,
  });
  const warned = await repo.tagwright("show-version");
  assert.deepEqual([warned.code, warned.stdout], [0, "1.0.0\n"]);
  assert.match(warned.stderr, /warning: Unknown key "project.alises" at vertagus.yaml:4 .* "aliases"/);
  await repo.write("tagwright.yaml", await repo.read("vertagus.yaml"));
  const stopped = await repo.tagwright("show-version");
  assert.equal(stopped.code, 2);
  assert.match(stopped.stderr, /tagwright.yaml:4/);
});
