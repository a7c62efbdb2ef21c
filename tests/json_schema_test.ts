import assert from "node:assert/strict";
import { Ajv } from "ajv";
import { parse } from "yaml";
import { schemaText } from "../scripts/json_schema.ts";
import { repoWithoutRemote } from "./support/repo.ts";

const read = (path) => Deno.readTextFileSync(new URL(`../${path}`, import.meta.url));
const text = read("tagwright.schema.json").replaceAll("\r\n", "\n");
const schema = JSON.parse(text);
const ajv = new Ajv({ allowUnionTypes: true });
const validate = ajv.compile(schema);

function accepts(yaml) {
  assert.ok(validate(parse(yaml)), `${ajv.errorsText(validate.errors)} in:\n${yaml}`);
}

Deno.test("the committed schema is current", () => {
  assert.ok(text === schemaText(), 'Run "deno task schema"');
});

Deno.test("the schema accepts every config in the docs", () => {
  const pages = [...Deno.readDirSync(new URL("../docs", import.meta.url))]
    .filter(({ name }) => name.endsWith(".md")).map(({ name }) => `docs/${name}`);
  const opening = new RegExp(`^(#.*\n)*(${Object.keys(schema.properties).join("|")}):`);
  const configs = ["README.md", ...pages]
    .flatMap((page) => [...read(page).matchAll(/^```yaml\n(.*?)^```/gms)].map(([, block]) => block))
    // A CI job may be named "release" too.
    .filter((block) => opening.test(block) && !/^\s+(script|runs-on|extends):/m.test(block));
  assert.ok(configs.length >= 5, `only ${configs.length} configs were found`);
  configs.forEach(accepts);
});

Deno.test("the schema accepts what show-config prints", async () => {
  const manifest = '{"name": "a", "version": "1.0.0"}';
  const projects = [
    { "package.json": manifest },
    { ".cz.toml": '[tool.commitizen]\nversion = "1.0.0"\nversion_files = ["a.py:version"]\n', "a.py": "" },
    { "tagwright.yaml": "packages: { a: { root: a } }\n", "a/package.json": manifest },
  ];
  for (const files of projects) {
    await using repo = await repoWithoutRemote(files);
    const { code, stdout, stderr } = await repo.tagwright("show-config");
    assert.equal(code, 0, stderr);
    accepts(stdout);
  }
});

Deno.test("the schema accepts a plugin's names, and values as people write them", () => {
  accepts("plugins: [mine.ts]\nproject: { rules: [mine], scheme: mine, stages: { dev: } }\npackages: auto");
  accepts(
    "scm: { target_branch: 1.10, sign: yes, tag_scope: }\ncommits: { bump_map: { fix: PATCH } }\nhooks:",
  );
});

Deno.test("the schema refuses mistyped keys and wrong values", () => {
  for (
    const yaml of [
      "projcet: {}",
      "scm: { tag_prefx: v }",
      "scm: { tag_scope: every }",
      "bump: { tag: maybe }",
      "project: { manifests: [{ path: a, lok: b }] }",
      "commits: { bump_map: { fix: small } }",
      "packages: { a: { root: a, rule: [] } }",
      "packages: { a: { name: a } }",
      "plugins: mine.ts",
    ]
  ) assert.equal(validate(parse(yaml)), false, yaml);
});

Deno.test("each setting is described, and each table's names are offered", () => {
  for (const [section, { properties = {} }] of Object.entries(schema.properties)) {
    for (const [key, { description }] of Object.entries(properties)) {
      assert.ok(description, `${section}.${key}`);
    }
  }
  for (const name of Object.keys(schema.definitions)) {
    assert.ok(text.includes(`"#/definitions/${name}"`), name);
  }
  assert.ok(schema.definitions.rule.anyOf.some((each) => each.const === "not_empty"));
});
