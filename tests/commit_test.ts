import assert from "node:assert/strict";
import { repoWithoutRemote } from "./support/repo.ts";
import { inTerminal, KEY, terminalTest } from "./support/terminal.ts";

const { enter, down } = KEY;
const lastMessage = async (repo) => (await repo.git("log", "-1", "--format=%B")).trim();
const SAVED = ".git/TAGWRIGHT_MSG";

async function staged(commits = {}) {
  const repo = await repoWithoutRemote({ "a.txt": "1\n", "tagwright.json": JSON.stringify({ commits }) });
  await repo.write("a.txt", "2\n");
  await repo.git("add", "a.txt");
  return repo;
}

const ONE_QUESTION = {
  convention: "custom",
  questions: [{ type: "input", name: "text", message: "Text?" }],
  message_template: "{{ text }}",
};
const typing = (text) => [["Text?", text + enter]];

terminalTest("the conventional questions make a commit, and an empty summary is asked again", async () => {
  await using repo = await staged({ breaking_change_exclamation_in_title: true });
  const { code, screen } = await inTerminal(repo, ["c", "-s"], [
    ["What kind", down + enter],
    ["Scope", `big api${enter}`],
    ["Summary", enter],
    ["Write a summary", `drop v1.${enter}`],
    ["Why", `old | unused${enter}`],
    ["breaking", "y"],
    ["Footer", enter],
  ]);
  assert.equal(code, 0, screen);
  assert.match(
    await lastMessage(repo),
    /^feat\(big-api\)!: drop v1\n\nold\nunused\n\nBREAKING CHANGE: drop v1\n+Signed-off-by: /,
  );
});

terminalTest("every type of question, with shortcuts, search and defaults", async () => {
  const choices = ["one", { value: "two", name: "Second", key: "k" }, "three"];
  await using repo = await staged({
    convention: "custom",
    use_shortcuts: true,
    questions: [
      { type: "list", name: "a", message: "Key?", choices },
      { type: "list", name: "b", message: "Default?", choices, default: "three" },
      { type: "list", name: "c", message: "Search?", choices, use_search_filter: true },
      { type: "checkbox", name: "d", message: "Many?", choices, default: "three" },
      { type: "confirm", name: "e", message: "Sure?" },
      { type: "password", name: "f", message: "Hidden?" },
      { type: "input", name: "g", message: "Text?", default: "kept" },
      { type: "input", name: "h", message: "Lines?", multiline: true },
    ],
    message_template: "{{ a }} {{ b }} {{ c }} {{ d }} {{ e }} {{ f|length }} {{ g }}\n\n{{ h }}",
  });
  const { code, screen } = await inTerminal(repo, ["commit"], [
    ["Key?", `k${enter}`],
    ["Default?", enter],
    ["Search?", `zz${enter}`],
    ["Nothing matches", `${KEY.backspace.repeat(2)}thr${enter}`],
    ["Many?", KEY.space + enter],
    ["Sure?", enter],
    ["Hidden?", `unseen${enter}`],
    ["Text?", enter],
    ["Lines?", `x${enter}${enter}y\t${enter}`],
  ]);
  assert.equal(code, 0, screen);
  assert.equal(await lastMessage(repo), "two three three ['one', 'three'] True 6 kept\n\nx\n\ny");
  assert.doesNotMatch(screen, /unseen/);
});

terminalTest("cancelling changes nothing, not even the index under --all", async () => {
  await using repo = await staged(ONE_QUESTION);
  await repo.write("a.txt", "3\n");
  const before = await repo.snapshot();
  for (const key of [KEY.interrupt, "\x04"]) {
    assert.equal((await inTerminal(repo, ["commit", "-a"], [["Text?", key]])).code, 130);
    assert.deepEqual(await repo.snapshot(), before);
    assert.equal(await repo.git("show", ":a.txt"), "2");
  }
});

terminalTest("a hook gets the terminal, and its refusal saves the message for one retry", async () => {
  await using repo = await staged(ONE_QUESTION);
  await repo.write("a.txt", "3\n");
  await repo.hook("pre-commit", '[ -t 2 ] && echo "Go on?" && read answer </dev/tty && [ "$answer" = y ]');
  const failed = await inTerminal(repo, ["commit", "-a"], [...typing("#1 ünï"), ["Go on?", `n${enter}`]]);
  assert.equal(failed.code, 1, failed.screen);
  assert.equal(await repo.git("show", ":a.txt"), "2");
  const retried = (await repo.tagwright("commit", "--retry", "-a", "--json", "--", "--no-verify")).json();
  assert.deepEqual(retried, {
    dry_run: false,
    message: "#1 ünï",
    commit: await repo.git("rev-parse", "HEAD"),
  });
  assert.equal(await lastMessage(repo), "#1 ünï");
  assert.equal(await repo.git("show", "HEAD:a.txt"), "3");
  assert.match((await repo.tagwright("commit", "--retry")).stderr, /no-saved-message/);
});

terminalTest("a long first line is refused and saved, and --edit mends it", async () => {
  await using repo = await staged({ ...ONE_QUESTION, retry_after_failure: true, message_length_limit: 5 });
  const { code, screen } = await inTerminal(repo, ["commit"], typing("too long"));
  assert.equal(code, 1);
  assert.match(screen, /has 8 characters, and the limit is 5/);
  assert.match((await repo.tagwright("commit", "--no-retry")).stderr, /no-terminal/);
  const edit = (GIT_EDITOR) => repo.run(["commit", "-e", "-l", "6"], { env: { GIT_EDITOR } });
  assert.match((await edit("false")).stderr, /editor-failed/);
  assert.match((await edit("echo >")).stderr, /empty-message/);
  assert.equal((await edit("echo edited >")).code, 0);
  assert.equal(await lastMessage(repo), "edited");
});

terminalTest("--dry-run needs nothing staged, and writes only the message file", async () => {
  await using repo = await staged(ONE_QUESTION);
  await repo.git("commit", "-m", "before");
  const args = ["commit", "--dry-run", "--write-message-to-file", "out"];
  assert.match((await inTerminal(repo, args, typing("hello"))).screen, /this message:\n\nhello\n/);
  assert.equal(await repo.read("out"), "hello\n");
  assert.equal(await lastMessage(repo), "before");
});

Deno.test("what cannot work is refused before any question", async () => {
  await using repo = await staged();
  const refusal = async (...args) => {
    const run = await repo.tagwright("commit", "--json", ...args);
    assert.equal(run.code, 2);
    return run.json().error.code;
  };
  assert.equal(await refusal(), "no-terminal");
  assert.equal(await refusal("--retry", "--no-retry"), "conflicting-flags");
  assert.equal(await refusal("--write-message-to-file", "."), "bad-value");
  assert.equal(await refusal("--", "--no-such-flag"), "cannot-commit");
  await repo.git("commit", "-m", "before");
  assert.equal(await refusal(), "nothing-staged");
  assert.equal(await refusal("--all"), "nothing-staged");
  for (const flag of ["--amend", "--allow-empty"]) {
    await repo.write(SAVED, `fix: ${flag}\n`);
    assert.equal((await repo.tagwright("commit", "--retry", "--", flag)).code, 0);
    assert.equal(await lastMessage(repo), `fix: ${flag}`);
  }
});

for (
  const [convention, answers, expected] of [
    [
      "jira",
      { message: "m", issues: "AB-1", workflow: "in review", time: "1h" },
      "m AB-1 #in-review #time 1h",
    ],
    ["labels", { label: "minor", subject: "Add it", body: "" }, "Add it\n\nminor"],
    ["trailers", { category: "added", subject: "Add it", body: "a|b" }, "Add it\n\na\nb\n\nChangelog: added"],
  ]
) {
  Deno.test(`the ${convention} form builds its message`, async () => {
    const { form } = await import(`../lib/commits/forms/${convention}.ts`);
    assert.equal(form({ trailer: "Changelog" }).message(answers), expected);
  });
}

Deno.test("a broken message_template is refused before any question, with its file and line", async () => {
  await using repo = await staged({ ...ONE_QUESTION, message_template: "a\n{{ text | }}" });
  const { error } = (await repo.tagwright("commit", "--json")).json();
  assert.match(error.message, /^Line 2 of message_template: Expected a name/);
  assert.deepEqual([error.code, error.path, error.line], ["bad-template", "tagwright.json", 1]);
});

Deno.test("a signing failure is git's failure, and keeps the message", async () => {
  await using repo = await staged();
  await repo.write(SAVED, "fix: signed\n");
  await repo.git("config", "gpg.program", "false");
  assert.equal((await repo.tagwright("commit", "--retry", "--", "-S")).code, 4);
  assert.equal(await repo.read(SAVED), "fix: signed\n");
});
