import assert from "node:assert/strict";
import { schemes } from "../lib/schemes/table.ts";
import { exits, ok } from "./support/commands.ts";
import { plainFolder, repoWithoutRemote } from "./support/repo.ts";

// Each row is a version, then what each increment gives; "-" is a refusal.
const INCREMENTS = {
  "major": ["major minor", "09 10 -"],
  "minor": ["major minor patch", "4.9 5.0 4.10 -"],
  "patch": ["major minor patch alpha", "3.4.5 4.0.0 3.5.0 3.4.6 -"],
  "minor-alpha-beta": [
    "major minor patch major-zero minor-zero patch-zero alpha beta",
    "5.6.2 6.0.alpha1 5.7.alpha1 5.6.3 6.0.0 5.7.0 - - -",
    "5.0.alpha9 6.0.alpha1 5.1.alpha1 5.0.0 6.0.0 5.1.0 - 5.0.alpha10 5.0.beta1",
    "5.7.beta3 6.0.alpha1 5.8.alpha1 5.7.0 6.0.0 5.8.0 - 5.7.beta4 5.7.beta4",
  ],
  "patch-hyphen-al-be": [
    "major minor patch major-zero minor-zero patch-zero alpha beta",
    "5.6.2 6.0.0-alpha 5.7.0-alpha 5.6.3-alpha 6.0.0 5.7.0 5.6.3 - -",
    "3.0.0-alpha 4.0.0-alpha 3.1.0-alpha 3.0.0 3.0.0 3.0.0 3.0.0 - 3.0.0-beta",
    "3.4.2-beta 4.0.0-alpha 3.5.0-alpha 3.4.2 4.0.0 3.5.0 3.4.2 - -",
  ],
};

for (const [name, [levels, ...rows]] of Object.entries(INCREMENTS)) {
  Deno.test(`${name}: every increment`, () => {
    const scheme = schemes.get(name);
    for (const [from, ...results] of rows.map((row) => row.split(" "))) {
      levels.split(" ").forEach((level, at) => {
        const next = () => scheme.next(scheme.parse(from), { level });
        if (results[at] === "-") assert.throws(next, new RegExp(`"${level}"`));
        else assert.equal(next(), results[at], `${level} on ${from}`);
      });
    }
  });
}

const config = (scheme) => `vernum:\n  scheme: ${scheme}\n`;

Deno.test("each source of the scheme beats the ones before it", async () => {
  await using folder = await plainFolder({ "named.yml": config("patch"), "given.yml": config("minor") });
  const chosen = async (line, env) => (await ok(folder, `${line} --json`, { env })).json().scheme;
  await folder.write("tagwright.yaml", "project: { scheme: pep440 }");
  assert.equal(await chosen("max"), "pep440");
  await folder.write("../home/.vernum.yml", config("major"));
  assert.equal(await chosen("max"), "major");
  await folder.write(".vernum.yml", config("minor"));
  assert.equal(await chosen("max", { VERNUM_SCHEME: "" }), "minor");
  const env = { VERNUM_CONFIG: "named.yml" };
  assert.equal(await chosen("max", env), "patch");
  assert.equal(await chosen("--config given.yml max", env), "minor");
  assert.equal(await chosen("--config given.yml max", { VERNUM_SCHEME: "major" }), "major");
  assert.equal(await chosen("max --scheme semver", { VERNUM_SCHEME: "major" }), "semver");
  await exits(2, folder, "max", { env: { VERNUM_CONFIG: "absent.yml" } });
});

Deno.test("the minimum is the flag, the variable or the file's, where 4.10 stays 4.10", async () => {
  const text = `\ufeff${config("minor")}  limit:\n    min: 4.10\n`.replaceAll("\n", "\r\n");
  await using folder = await plainFolder({ ".vernum.yml": text });
  const min = async (line, env) => (await ok(folder, `${line} --json`, { stdin: "9.0", env })).json().min;
  assert.equal(await min("limit"), "4.10");
  assert.equal(await min("limit", { VERNUM_LIMIT_MIN: "5.0" }), "5.0");
  assert.equal(await min("limit --min 6.0", { VERNUM_LIMIT_MIN: "5.0" }), "6.0");
});

Deno.test("a native config gives its format to its own scheme only", async () => {
  await using folder = await plainFolder({
    "tagwright.yaml": "project: { scheme: { type: calver, format: YY.0M } }",
  });
  const stdin = "24.09\n1.0.0\n";
  assert.equal((await ok(folder, "max", { stdin })).stdout, "24.09\n");
  assert.equal((await ok(folder, "max --scheme semver", { stdin })).stdout, "1.0.0\n");
});

Deno.test("a command in a config value is only text", async () => {
  await using folder = await plainFolder({ ".vernum.yml": config("$(touch ran)minor") });
  assert.match((await exits(2, folder, "max")).stderr, /touch ran[^]*\.vernum\.yml:2/);
  await assert.rejects(folder.read("ran"));
});

Deno.test("min_version checks the declared version, and gives limit its minimum", async () => {
  await using repo = await repoWithoutRemote({
    "VERSION": "4.9\n",
    "tagwright.yaml":
      "project:\n  scheme: minor\n  manifests: [VERSION]\n  rules: [{ type: min_version, config: { min: 4.10 } }]\n",
  });
  const { stdout, stderr } = await exits(1, repo, "validate");
  assert.match(stdout + stderr, /4\.9 is below the minimum, 4\.10[^]*bump 4\.10/);
  await exits(1, repo, "limit --input VERSION");
  await ok(repo, "bump minor");
  await ok(repo, "validate");
  assert.match((await exits(2, repo, "validate --rule min_version")).stderr, /no config\.min/);
});
