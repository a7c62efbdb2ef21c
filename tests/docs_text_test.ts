import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { commandHelp, mainHelp } from "../lib/cli/help.ts";
import { readRequest } from "../lib/cli/request.ts";
import { COMMANDS, loadCommand } from "../lib/cli/table.ts";
import { pages, ROOT } from "./support/docs.ts";

/** As GitHub and GitLab name a heading. */
function anchorsOf({ prose }) {
  return [...prose.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
  );
}

function linksOf({ name, prose }) {
  return [...prose.replace(/`[^`\n]*`/g, "").matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g)]
    .map(([, path, anchor]) => ({ path: path ? posix.join(posix.dirname(name), path) : name, anchor }));
}

Deno.test("every relative link and anchor resolves", () => {
  const links = pages.flatMap((page) => linksOf(page).map((link) => ({ from: page.name, ...link })));
  assert.ok(links.length > 50);
  const broken = links.filter(({ path, anchor }) => {
    const page = pages.find(({ name }) => name === path);
    return page && anchor ? !anchorsOf(page).includes(anchor) : !existsSync(join(ROOT, path));
  });
  assert.deepEqual(broken, []);
});

Deno.test("the README lists every page", () => {
  const listed = linksOf(pages[0]).map(({ path }) => path);
  assert.deepEqual(pages.slice(1).map(({ name }) => name).filter((name) => !listed.includes(name)), []);
});

const CALL = /(?:^|[|;(]|&&|^\$|- |run:|script:) *tagwright ((?:"[^"\n]*"|'[^'\n]*'|[^|;&<>#)\n])+)/gm;
const STAND_INS = { COMMAND: "status", SHELL: "bash" };

const callsIn = (code) => [...code.replaceAll("\\\n", "").matchAll(CALL)].map(([, call]) => call.trim());

async function mistakesIn(calls) {
  const mistakes = [];
  for (const call of calls) {
    const words = call.match(/(?:"[^"]*"|'[^']*'|\S)+/g).map((word) => word.replace(/["']/g, ""));
    await readRequest(words.map((word) => STAND_INS[word] ?? word), COMMANDS)
      .catch((error) => mistakes.push(`tagwright ${call}: ${error.message}`));
  }
  return mistakes;
}

Deno.test("a wrong command line is noticed", async () => {
  const calls = callsIn("tagwright relase\ngit tag | tagwright max --bad # why\n  - tagwright status");
  assert.equal((await mistakesIn(calls)).length, 2);
});

Deno.test("every command line in the docs parses", async () => {
  const calls = pages.flatMap(({ prose, blocks }) => [
    ...[...prose.matchAll(/`([^`]+)`/g)].map(([, span]) => span.replaceAll("\n", " ")),
    ...blocks.filter(({ language }) => ["sh", "console", "yaml"].includes(language)).map(({ code }) => code),
  ]).flatMap(callsIn);
  assert.ok(calls.length > 50);
  assert.deepEqual(await mistakesIn(calls), []);
});

Deno.test("every command line in the help parses", async () => {
  const commands = await Promise.all(Object.keys(COMMANDS).map((name) => loadCommand(name, COMMANDS)));
  const lines = [...mainHelp(COMMANDS), ...commands.flatMap(commandHelp)];
  const examples = lines.filter((line) => line.startsWith("  tagwright "));
  const quoted = [...lines.join(" ").matchAll(/"(tagwright [^"]+)"/g)].map(([, call]) => call);
  assert.ok(examples.length > 50 && quoted.length > 0);
  assert.deepEqual(await mistakesIn([...examples, ...quoted].flatMap(callsIn)), []);
});

Deno.test("the table of commands names every command of the main help", () => {
  const { prose } = pages.find(({ name }) => name === "docs/commands.md");
  const table = prose.slice(0, prose.indexOf("\n## "));
  const shown = Object.keys(COMMANDS).filter((name) => COMMANDS[name].group);
  assert.deepEqual(shown.filter((name) => !new RegExp(`\`${name}[\` ]`).test(table)), []);
});
