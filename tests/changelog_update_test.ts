import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { markupOf } from "../lib/changelog/native/markup.ts";
import { sectionOf } from "../lib/changelog/sections.ts";
import { FORMATS, SITE, writerOf } from "./support/native_changelog.ts";
import { repoWithoutRemote } from "./support/repo.ts";

const BUMPED = { moment: new Date(0), previousTag: "v1.0.0" };
const KINDS = [
  "feat: add",
  "fix(a): mend `x` #4",
  "perf: speed (#5)",
  "wip",
  "chore: tidy",
  "feat!: drop\n\nMove.\n- a",
];
const messages = fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(3)), { maxLength: 6 })
  .map((rows) => [...new Set(rows.map(([kind, number]) => kind.replace(/^\S+/, `$& n${number}`)))]);
const setups = fc.tuple(fc.constantFrom(...FORMATS), fc.constantFrom(SITE, undefined));
const bare = (text) => text.replace(/ \([0-9a-f]{7}\)/g, "");

Deno.test("a file that grew commit by commit is the file written at once", async () => {
  const holds = async ([format, site], all) => {
    const { writer, release } = writerOf(format, { site });
    const first = release("1.0.0", ["fix: first"]);
    let text = await writer.render([first]);
    for (let at = all.length - 1; at >= 0; at--) {
      text = (await writer.update(text, [release(undefined, all.slice(at), { previousTag: "v1.0.0" })])).text;
    }
    const second = release("1.1.0", all, { previousTag: "v1.0.0" });
    assert.equal((await writer.update(text, [second])).text, await writer.render([second, first]));
  };
  await fc.assert(fc.asyncProperty(setups, messages, holds), { seed: 1, numRuns: 200 });
});

Deno.test("an update keeps what people wrote, and a second one changes nothing", async () => {
  const written = fc.subarray([
    "Read   this.  ",
    "- mine\n  wrapped",
    "Features",
    "* more",
    "Notes",
    "\tcafé",
  ]);
  const holds = async ([format, site], all, parts, eol, isBump) => {
    const { writer, release } = writerOf(format, { site });
    const { heading } = markupOf(format);
    const ended = (text) => text.replaceAll("\n", eol);
    const own = parts.map((part) => /^[A-Z]\w+$/.test(part) ? heading(3, part) : part);
    const top = ended(`${heading(1, "Log")}\n\nIntro  \n\n\n`);
    const old = ended(`${heading(2, "v1.0.0")}\n*  odd \n\n\n${heading(2, "0.9 (old)")}\nend`);
    const before = top + ended([heading(2, "Unreleased"), ...own, ""].join("\n\n")) + old;
    const releases = [isBump ? release("1.1.0", all, BUMPED) : release(undefined, all)];
    const { text } = await writer.update(before, releases);
    assert.ok(text.startsWith(top) && text.endsWith(old), text);
    assert.doesNotMatch(text.replaceAll(eol, ""), /[\r\n]/);
    for (const part of own) {
      assert.equal(text.split(ended(part)).length, 2, text);
      if (isBump) assert.ok(sectionOf(text, "1.1.0", format).notes.includes(part.trimEnd()), text);
    }
    assert.deepEqual(await writer.update(text, releases), { text, added: "" });
  };
  const eol = fc.constantFrom("\n", "\r\n", "\r");
  await fc.assert(fc.asyncProperty(setups, messages, written, eol, fc.boolean(), holds), {
    seed: 1,
    numRuns: 400,
  });
});

Deno.test("a reworded entry follows its commit, and other text waits for a bump", async () => {
  const { writer, release } = writerOf("markdown");
  const text = (await writer.render([release(undefined, ["fix: a", "fix: b"])])).replace(
    "- a",
    "- Mine\n- Better",
  );
  assert.equal(
    bare((await writer.update(text, [release("1.0.0", ["fix: a", "fix: b"])])).text),
    "# Changelog\n\n## Unreleased\n\n### Bug fixes\n\n- Mine\n\n## 1.0.0 (2030-01-02)\n\n### Bug fixes\n\n- Better\n- b\n",
  );
});

Deno.test("a release goes where it belongs, spelled like the others", async () => {
  const { writer, release } = writerOf("markdown");
  const body = "\n\n### Bug fixes\n\n- a\n";
  // «Text» is what the update adds.
  const layouts = [
    `## v2.0.0 - 2024-01-01\n\n«## v1.1.0 - 2030-01-02${body}\n»## v1.0.0\n`,
    `## Version 1.0.0\n\n## Version 1.0.1\n\n«## Version 1.1.0${body}\n»## Licence\n`,
    "«app 1.1.0\n---------\n\n### Bug fixes\n\n* a\n\n»app 1.0.0\n---\n* old\n",
    `## 2.0.0\n### Node 1.1.0\n«\n## 1.1.0${body}»`,
    `«## [1.1.0]${body}\n»## [1.0.0]\n\n«[1.1.0]: https://example.com/compare/v1.0.0...v1.1.0\n»` +
    "[1.0.0]: https://example.com/compare/v0.1.0...v1.0.0\n",
  ];
  for (const layout of layouts) {
    const { text } = await writer.update(layout.replace(/«[^»]*»/g, ""), [
      release("1.1.0", ["fix: a"], BUMPED),
    ]);
    assert.equal(bare(text), layout.replace(/[«»]/g, ""));
  }
  await assert.rejects(writer.update("# Log\n```\n", [release("1.1.0", [])]), /never closed/);
});

Deno.test("bump moves hand-written text in a UTF-16 file, through a template too", async () => {
  const saved = (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le");
  await using repo = await repoWithoutRemote({
    "CHANGELOG.md": saved("## Unreleased\n\nCafé.\n\n## 1.0.0\n"),
    "tagwright.yaml": "changelog: { template: log.j2 }",
    "log.j2":
      "{% for r in tree %}\n## {{ r.version }}\n\n{% for e in r.changes.Features %}\n+ {{ e.message }}\n" +
      "{% endfor %}\n{% endfor %}",
  });
  await repo.tag("v1.0.0");
  await repo.commit("feat: add x");
  for (const args of [["changelog"], ["bump", "--changelog"]]) await repo.tagwright(...args);
  assert.deepEqual(
    Buffer.from(await repo.readBytes("CHANGELOG.md")),
    saved("## Unreleased\n\n## v1.1.0\n\nCafé.\n\n+ add x\n\n## 1.0.0\n"),
  );
});

Deno.test("empty categories stay under Unreleased, whose link follows the release", async () => {
  const { writer, release } = writerOf("keepachangelog");
  const link = (label, range) => `[${label}]: https://example.com/compare/${range}\n`;
  const top = "## [Unreleased]\n\n### Added\n\n";
  const before = `${top}### Fixed\n\n- Mine\n\n## [1.0.0]\n\n${link("Unreleased", "v1.0.0...HEAD")}`;
  assert.equal(
    bare((await writer.update(before, [release("1.0.1", ["fix: a"], BUMPED)])).text),
    `${top}## [1.0.1]\n\n### Fixed\n\n- Mine\n- a\n\n## [1.0.0]\n\n` +
      link("Unreleased", "v1.0.1...HEAD") + link("1.0.1", "v1.0.0...v1.0.1"),
  );
});

Deno.test("compare links without a host follow a release too", async () => {
  const { writer, release } = writerOf("keepachangelog");
  const link = (label, range) => `[${label}]: ../../compare/${range}\n`;
  const before = `## [Unreleased]\n\n## [1.0.0]\n\n${link("Unreleased", "v1.0.0...HEAD")}`;
  const { text } = await writer.update(before, [release("1.0.1", ["fix: a"], BUMPED)]);
  assert.equal(
    text.slice(text.indexOf("[Unreleased]:")),
    link("Unreleased", "v1.0.1...HEAD") + link("1.0.1", "v1.0.0...v1.0.1"),
  );
});
