import assert from "node:assert/strict";
import { commitizenMessage } from "../lib/config/import/commitizen/message.ts";
import { fill } from "../lib/support/placeholders.ts";
import { czProject, czToml } from "./support/commitizen.ts";
import { plainFolder } from "./support/repo.ts";

const INI =
  '[metadata]\r\nversion = 1.2.3x\r\n\r\n[commitizen]\r\nVersion: 1.2.3\r\nfiles = [\r\n  "V"\r\n  ]\r\n';
const FORMS = {
  "cz.toml": czToml('version = "1.2.3" # kept', 'version_files = ["V"]'),
  "pyproject.toml": '[commitizen]\nversion = "1.2.3"\nfiles = ["V"]\n',
  ".cz.json": '{ "commitizen": {"version":"1.2.3", "version_files": ["V"], "extras": {"a": "ë"}} }',
  "cz.yaml": "# kept\ncommitizen:\n  version_files: [V]\n  version: 1.2.3\n",
  "setup.cfg": INI,
  ".cz": INI,
  ".cz.cfg": '[commitizen]\nversion = "1.2.3"\nannotated_tag = False\nprerelease_offset = 1\nfiles = V\n',
};

for (const [name, text] of Object.entries(FORMS)) {
  Deno.test(`a bump changes only the version's bytes in ${name}`, async () => {
    await using repo = await czProject({ [name]: text, V: "1.2.3\n" });
    const run = await repo.tagwright("bump");
    assert.equal(run.code, 0, run.stderr);
    assert.doesNotMatch(run.stderr, /warning/);
    assert.equal(await repo.read(name), text.replace(/1\.2\.3(?!x)/, "1.3.0"));
    assert.equal(await repo.read("V"), "1.3.0\n");
    assert.equal((await repo.tags())["1.3.0"], "bump: version 1.2.3 → 1.3.0");
  });
}

async function configOf(files, ...args) {
  await using folder = await plainFolder(files);
  return await folder.tagwright(...args, "show-config", "--json");
}

Deno.test("a current form wins over an old one, and the others are named", async () => {
  const run = await configOf({
    ".cz.toml": '[commitizen]\nversion = "1.0.0"\n',
    ".cz.json": '{"path": "an-adapter"}',
    "pyproject.toml": czToml('version = "2.0.0"'),
    "setup.cfg": INI,
  });
  assert.equal(run.json().path, "pyproject.toml");
  assert.match(run.stderr, /pyproject.toml is read, and not .cz.toml or setup.cfg/);
});

Deno.test("a file that has Commitizen only as a dependency is no config", async () => {
  const files = {
    "setup.cfg": "[options.extras_require]\ndev =\n  commitizen==3.0\n",
    "pyproject.toml": '[tool.poetry.dependencies]\ncommitizen = "^3"\n',
  };
  assert.equal((await configOf(files)).json().origin, "detected");
  assert.match(
    (await configOf(files, "--config", "setup.cfg")).stderr,
    /setup.cfg has no section for commitizen/,
  );
});

Deno.test("an encoding with no decoder is a warning", async () => {
  const run = await configOf({ ".cz.toml": czToml('encoding = "cp437"') });
  assert.equal(run.code, 0);
  assert.match(run.stderr, /"cp437" at .cz.toml:2 is not known/);
});

Deno.test("only check and commit read ~/.cz", async () => {
  await using folder = await plainFolder({ "../home/.cz": "[commitizen]\nname = cz_jira\n" });
  assert.equal((await folder.tagwright("check", "-m", "SHOP-1 #done")).code, 0);
  assert.equal((await folder.tagwright("show-config", "--json")).json().origin, "detected");
});

Deno.test("an unknown key is a warning, and a changelog key is none", async () => {
  const run = await configOf({ ".cz.toml": czToml('changelog_file = "N.md"', 'tag_fromat = "v$version"') });
  assert.equal(run.code, 0);
  assert.equal(
    run.stderr,
    'warning: Unknown key "tag_fromat" at .cz.toml:3 is ignored. Did you mean "tag_format"?\n',
  );
});

Deno.test("an error names the user's own key and line", async () => {
  const custom = 'name = "cz_customize"\n[tool.commitizen.customize]\n';
  const faults = [
    ["gpg_sign = 3", 2, /"gpg_sign" must be true or false/],
    ['\ntag_format = "-$version"', 3, /tag format/],
    ['version_files = [\n"a",\n"b:(",\n]', 4, /"version_files\[1\]" is not a valid regular/],
    [`${custom}bump_pattern = "("`, 4, /"customize.bump_pattern" is not a valid regular/],
    [`${custom}bump_map = { a = "HUGE" }`, 4, /"customize.bump_map.a" must be MAJOR or/],
    ['name = "cz_customize"', 2, /needs "customize"/],
    ['name = "cz_gitmoji"', 2, /Python plugins cannot run.*cz_customize.*plugins/s],
    ['version_provider = "abacus"', 2, /"version_provider" is "abacus".*version_files.*plugins/s],
    ['version_type = "roman"', 2, /"version_type" is "roman"/],
  ];
  await Promise.all(faults.map(async ([text, line, expected]) => {
    await using folder = await plainFolder({ ".cz.toml": czToml(text) });
    const run = await folder.tagwright("show-config");
    assert.equal(run.code, 2, text);
    assert.match(run.stderr, expected);
    assert.ok(run.stderr.includes(`.cz.toml:${line}`), run.stderr);
  }));
});

Deno.test("-n replaces the file's style, also a plugin's, and needs no file", async () => {
  const file = czToml('name = "cz_plugin"', "customize = { schema_pattern = 'x' }");
  const commits = async (...args) => (await configOf(...args)).json().config.commits;
  assert.deepEqual(await commits({ ".cz.toml": file }, "-n", "cz_jira"), { convention: "jira" });
  assert.deepEqual(await commits({ ".cz.toml": file }, "--name=cz_customize"), {
    convention: "custom",
    schema_pattern: "x",
  });
  assert.deepEqual(await commits({}, "--debug", "-n", "cz_conventional_commits"), {
    convention: "commitizen",
  });
});

Deno.test("questionary's types and keys become native questions", async () => {
  const questions = [
    { type: "select", name: "a", message: "A", use_jk_keys: false, choices: ["x", { name: "y", key: "k" }] },
    { type: "print", message: "Now the text" },
    { type: "text", name: "b", message: "B", multiline: true, filter: "lambda x: x" },
    { type: "confirm", name: "c", message: "C", default: false },
  ];
  const customize = { questions, bump_map: { docs: null } };
  const run = await configOf({
    "cz.json": JSON.stringify({ commitizen: { name: "cz_customize", customize } }),
  });
  assert.equal(run.stderr, "");
  assert.deepEqual(run.json().config.commits, {
    convention: "custom",
    bump_map: { docs: "none" },
    questions: [
      {
        type: "list",
        name: "a",
        message: "A",
        choices: [{ value: "x" }, { value: "y", name: "y", key: "k" }],
      },
      { type: "input", name: "b", message: "B", multiline: true },
      { type: "confirm", name: "c", message: "C", default: false },
    ],
  });
});

Deno.test("a config is read in the encoding that it names", async () => {
  // In Shift-JIS the second byte of this character is a backslash.
  const [before, after] = czToml('encoding = "shift_jis"', 'bump_message = "@"').split("@");
  const bytes = Uint8Array.from(`${before}\x95\x5c${after}`, (each) => each.charCodeAt(0));
  const run = await configOf({ ".cz.toml": bytes });
  assert.equal(run.json().config.scm.commit_message, "表");
});

Deno.test("encoding reads a message file and the info file", async () => {
  const customize = `customize = { schema_pattern = "да", info_path = "text" }`;
  await using folder = await plainFolder({
    ".cz.toml": czToml('name = "cz_customize"', 'encoding = "cp1251"', customize),
    text: new Uint8Array([0xe4, 0xe0]),
  });
  assert.equal((await folder.tagwright("check", "--commit-msg-file", "text")).code, 0);
  assert.equal((await folder.tagwright("info")).stdout, "да\n");
});

Deno.test("a bump_message fills only Commitizen's two names", () => {
  const message = commitizenMessage("$current_version ${new_version}x $tag ${version} $$new_version 5$");
  const values = { previous_version: "1", version: "2", tag: "v2" };
  assert.equal(fill(message, values), "1 2x $tag ${version} $new_version 5$");
});
