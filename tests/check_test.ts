import assert from "node:assert/strict";
import * as fc from "fast-check";
import { excerpt } from "../lib/cli/check/excerpt.ts";
import { cleanFile } from "../lib/commits/cleaning.ts";
import { encodeText } from "../lib/formats/encoding.ts";
import { plainFolder, repoWithoutRemote, repoWithRemote } from "./support/repo.ts";

const SCISSORS = "------------------------ >8 ------------------------";
const subjects = (run) => run.json().failures.map(({ subject }) => subject);

Deno.test("check needs no repository, and a failure points at the fault and shows a right message", async () => {
  await using folder = await plainFolder();
  assert.equal((await folder.run(["check"], { stdin: "# hint\r\nfix: trim names\r\n" })).code, 0);
  const run = await folder.tagwright("check", "-m", "fix:trim names");
  assert.equal(run.code, 1);
  assert.match(run.stderr, /fix:trim names\n +\^+\n.*\n +fix: trim names\n/);
});

Deno.test("check lets the flags override the config's allowances", async () => {
  await using folder = await plainFolder({
    "tagwright.yaml": "commits: { allow_abort: true, message_length_limit: 8 }",
  });
  const code = async (...args) =>
    (await folder.tagwright("check", "--json", "-m", ...args)).json().error?.code;
  assert.equal(await code(""), undefined);
  assert.equal(await code("fix: 😀😀😀"), undefined);
  assert.equal(await code("fix: abcd"), "message-too-long");
  assert.equal(await code("fix: abcd", "-l", "0"), undefined);
  assert.equal(await code("Merge a long name"), undefined);
  assert.equal(await code("Merge x", "--allowed-prefixes"), "bad-message");
  assert.equal(await code("fix: a", "--first-commit"), "conflicting-flags");
});

Deno.test("a message file gives the same verdict however it is saved", async () => {
  await using repo = await repoWithoutRemote();
  await repo.git("config", "core.commentChar", ";");
  const text = `; hint\r\nfix: café \r\n; ${SCISSORS}\r\ndiff\r\n`;
  const files = [["utf-8", [0xef, 0xbb, 0xbf]], ["utf-16le", [0xff, 0xfe]], ["utf-16be", []], ["latin-1", []]]
    .map(([charset, bom]) => encodeText(text, { charset, bom }, "message"));
  const withLegacyDiff = new Uint8Array(65 * 2 ** 20).fill(0xe9);
  withLegacyDiff.set(new TextEncoder().encode(text));
  for (const bytes of [...files, withLegacyDiff]) {
    await repo.write("message", bytes);
    assert.deepEqual(subjects(await repo.tagwright("check", "--commit-msg-file=message", "-l8", "--json")), [
      "fix: café",
    ]);
  }
  assert.equal((await repo.tagwright("check", "--commit-msg-file=nowhere")).code, 2);
});

Deno.test("cleaning a file agrees with git stripspace", async () => {
  const line = fc.constantFrom("", " ", "\t", "# note", "#", "a # b", "fix: a ", "  body", "; x");
  const agrees = fc.property(fc.array(line), (lines) => {
    const text = lines.join("\n");
    const args = ["-c", 'printf %s "$0" | git -c core.commentChar=# stripspace --strip-comments', text];
    const stored = new TextDecoder().decode(new Deno.Command("sh", { args }).outputSync().stdout);
    assert.equal(cleanFile(text, { comment: "#", keepsComments: false }), stored.trim());
  });
  await fc.assert(agrees, { seed: 4, numRuns: 40 });
  assert.equal(cleanFile("#1 done\n\n; hint\n;\n", { comment: "auto", keepsComments: false }), "#1 done");
});

Deno.test("the marks stand under the faulty part, wherever it is in a message", async () => {
  const text = fc.string({
    unit: fc.constantFrom(..."aaaaaaaaaa \t".repeat(20), "\n"),
    maxLength: 400,
    size: "max",
  });
  const isMarked = fc.property(text, text, (before, after) => {
    const [line, marks] = excerpt(`${before}XY${after}`, before.length, before.length + 2);
    assert.equal(marks, `${" ".repeat(line.indexOf("XY"))}^^`);
    assert.ok(line.length <= 102);
  });
  await fc.assert(isMarked, { seed: 4 });
  assert.equal(excerpt("日本e\u0301x", 4, 5)[1], "     ^");
});

Deno.test("a range names every bad commit, oldest first, with no escape and no command to a runner", async () => {
  await using repo = await repoWithoutRemote({});
  await repo.commit("::error::slip \x1b[2J", "fix: fine", "#2 slip");
  const args = ["check", "--rev-range", "${BASE}.."];
  const env = { BASE: "HEAD~3", GITHUB_ACTIONS: "true" };
  assert.deepEqual(subjects(await repo.run([...args, "--json"], { env })), [
    "::error::slip \x1b[2J",
    "#2 slip",
  ]);
  const run = await repo.run(args, { env });
  assert.equal(run.code, 1);
  assert.equal(run.stdout.match(/^::error title=bad-message::\w{7}: /gm).length, 2);
  assert.ok(!(run.stdout + run.stderr).includes("\x1b"));
  assert.doesNotMatch(run.stderr, /^\s*::/m);
  const first = await repo.tagwright("check", "--rev-range=HEAD~2..", "--first-commit", "--json");
  assert.deepEqual([first.code, first.json().checked], [0, 1]);
});

Deno.test("an empty or unknown range exits with 3, and an option with 2", async () => {
  await using repo = await repoWithoutRemote({});
  for (
    const [range, code] of [["HEAD..", 3], ["", 3], ["no..", 3], [`${"1".repeat(40)}..`, 3], ["--all", 2]]
  ) {
    assert.equal((await repo.tagwright("check", `--rev-range=${range}`)).code, code, range);
  }
});

Deno.test("a range is whole in a shallow clone, and the default range starts at the remote", async () => {
  await using repo = await repoWithRemote({});
  await repo.commit("slip", "fix: a");
  assert.deepEqual(subjects(await repo.tagwright("check", "-d", "--json")), ["slip"]);
  await repo.push();
  for (const range of ["HEAD~2..", "HEAD"]) {
    const clone = await repo.clone({ depth: 1 });
    assert.equal((await clone.tagwright("check", "--rev-range", range, "--offline")).code, 4);
    assert.deepEqual(subjects(await clone.tagwright("check", "--rev-range", range, "--json")), ["slip"]);
  }
});

Deno.test("example, schema and info print the convention's texts, and info_path wins", async () => {
  await using folder = await plainFolder({
    "tagwright.yaml": "commits: { convention: custom, example: E, schema: S, info: I, info_path: info.txt }",
    "info.txt": "\ufeffFrom\r\na file\r\n",
  });
  for (const [command, text] of [["example", "E\n"], ["schema", "S\n"], ["info", "From\na file\n"]]) {
    assert.equal((await folder.tagwright(command)).stdout, text);
  }
});
