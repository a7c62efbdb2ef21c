import assert from "node:assert/strict";
import { join } from "node:path";
import manifest from "../deno.json" with { type: "json" };
import { commandHelp, mainHelp } from "../lib/cli/help.ts";
import { withColour } from "../lib/cli/output.ts";
import { readRequest } from "../lib/cli/request.ts";
import { COMMANDS, loadCommand } from "../lib/cli/table.ts";
import { start } from "./support/process.ts";
import { plainFolder } from "./support/repo.ts";

const ERROR_TEXT = "error[too-low]: 100% too low\n  ::warning::x\n  at a,b.json:3\n  next: Bump it\n";

/** Runs the sample program, which ends in ways that no real command can be made to. */
async function sample(args, env) {
  await using folder = await plainFolder({ "sub/file": "" });
  await Deno.symlink("sub", join(folder.path, "link"));
  const [config, program] = ["../deno.json", "support/sample_cli.ts"].map((to) =>
    join(import.meta.dirname, to)
  );
  const options = { cwd: folder.path, env: { ...folder.env, GITHUB_WORKSPACE: folder.path, ...env } };
  const run = await start(Deno.execPath(), ["run", "-RE", "--config", config, program, ...args], options)
    .done;
  return { ...run, path: folder.path };
}

Deno.test("the program prints its version and its help", async () => {
  await using folder = await plainFolder();
  assert.equal((await folder.tagwright("--version")).stdout, `${manifest.version}\n`);
  const help = await folder.tagwright("--help");
  assert.deepEqual([help.code, help.stdout], [0, `${mainHelp(COMMANDS).join("\n")}\n`]);
  const bare = await folder.tagwright();
  assert.deepEqual([bare.code, bare.stdout], [2, ""]);
  assert.ok(bare.stderr.startsWith(help.stdout));
});

Deno.test("every command's help fits the width and has examples that parse", async () => {
  for (const name of Object.keys(COMMANDS)) {
    const found = await loadCommand(name, COMMANDS);
    const help = commandHelp(found);
    assert.deepEqual(help.filter((line) => line.length > 100 && !line.startsWith("  tagwright ")), []);
    assert.ok(
      help.some((line) => line.startsWith("  tagwright ") && line.includes(name)),
      `${name} has none`,
    );
    for (const [typed] of found.command.examples) {
      const words = typed.split(/ [|>] /)[0].match(/(?:"[^"]*"|'[^']*'|\S)+/g);
      const request = await readRequest(words.map((word) => word.replace(/["']/g, "")), COMMANDS);
      assert.equal(request.kind, "run", typed);
    }
  }
});

Deno.test("a usage error is one JSON object under --json", async () => {
  const run = await sample(["smaple", "--json"]);
  const error = {
    code: "unknown-command",
    message: 'Unknown command "smaple"',
    next: 'Did you mean "sample"?',
  };
  assert.deepEqual([run.code, JSON.parse(run.stdout)], [2, { error }]);
});

Deno.test("--cwd gives the real path, and refuses what is not a folder", async () => {
  const run = await sample(["--cwd", "link", "sample", "echo", "--json"]);
  assert.equal(JSON.parse(run.stdout).cwd, `${run.path}/sub`);
  for (const path of ["absent", "sub/file", ""]) {
    const { code, stderr } = await sample(["sample", "echo", "--cwd", path]);
    assert.equal(code, 2);
    assert.match(stderr, /^error\[bad-cwd\]/);
  }
});

Deno.test("a failure keeps its result, and --no-raise changes only the listed exits", async () => {
  for (const [codes, exit] of [["3,21", 1], ["1", 0]]) {
    const run = await sample(["sample", "fail", "-nr", codes]);
    assert.deepEqual([run.code, run.stdout, run.stderr], [exit, "FAIL rule\n", ERROR_TEXT]);
  }
  const { ok, error } = JSON.parse(
    (await sample(["sample", "fail", "--json"], { GITHUB_ACTIONS: "true" })).stdout,
  );
  assert.deepEqual([ok, error.code, error.path, error.line], [false, "too-low", "a,b.json", 3]);
});

Deno.test("GitHub Actions gets one escaped annotation for each problem", async () => {
  const line =
    "::error file=sub/a%2Cb.json,line=3,title=too-low::100%25 too low%0A:\u200b:warning::x%0ABump it";
  const commands = (text) => text.split("\n").filter((each) => /^\s*::/.test(each));
  for (const [ending, expected] of [["fail", [[line], []]], ["throw", [[], [line]]]]) {
    const run = await sample(["sample", ending, "--cwd", "sub"], { GITHUB_ACTIONS: "true" });
    assert.deepEqual([commands(run.stdout), commands(run.stderr)], expected);
  }
});

Deno.test("neither text nor JSON carries a token or a control character", async () => {
  const env = { GITHUB_TOKEN: 'top"secret' };
  const words = ["--", 'a top"secret', "\x1b[2J\x9b\x7f##[x"];
  assert.equal(
    (await sample(["sample", "echo", ...words], env)).stdout,
    "a ***\n\ufffd[2J\ufffd\ufffd##[x\n",
  );
  const { stdout } = await sample(["sample", "echo", "--json", ...words], env);
  assert.deepEqual(JSON.parse(stdout).words, ["a ***", words[2]]);
  assert.doesNotMatch(stdout, /[^\n -~]|##\[/);
});

Deno.test("an unexpected exception is exit 4, with a stack only under --verbose", async () => {
  const quiet = await sample(["sample", "crash"]);
  assert.equal(quiet.code, 4);
  assert.match(quiet.stderr, /^error\[internal-error\]: .*\n {2}next: .*\n$/);
  assert.match((await sample(["sample", "crash", "--verbose"])).stderr, /sample_cli\.ts:\d+/);
});

Deno.test("only a line's leading verdict is coloured", () => {
  assert.equal(
    withColour("ok a ok\nokay\nFAIL b\n"),
    "\x1b[32mok\x1b[0m a ok\nokay\n\x1b[31mFAIL\x1b[0m b\n",
  );
});
