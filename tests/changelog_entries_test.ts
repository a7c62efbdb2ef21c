import assert from "node:assert/strict";
import * as fc from "fast-check";
import { headingsIn } from "../lib/changelog/headings.ts";
import { sectionOf } from "../lib/changelog/sections.ts";
import { commitOf, FORMATS, SITE, writerOf } from "./support/native_changelog.ts";

Deno.test("breaking changes lead with their explanation, and noise is left out", () => {
  const undone = commitOf("feat: add a toy");
  const notes = writerOf("markdown").notes(
    "chore(release): v2.0.0",
    `Revert "feat: add a toy"\n\nThis reverts commit ${undone.id}.`,
    undone,
    'revert: "chore: tidy"',
    'Revert "fix(io): buffer"',
    "fixup! fix: mend",
    "fix: mend",
    "fix: mend",
    "wip",
    "refactor(api)!: drop `old`\n\nWhy.\n\nBREAKING CHANGE: Call\n`new`:\n\n```js\n# x\n```\n\nSigned-off-by: Dev",
    "feat(io): add a reader [skip ci]",
  );
  assert.equal(
    notes,
    "### Breaking changes\n\n- **api:** drop `old`\n\n  Call `new`:\n\n  ```js\n  # x\n  ```\n\n" +
      "### Features\n\n- **io:** add a reader\n\n### Bug fixes\n\n- mend\n\n### Reverts\n\n- **io:** buffer\n",
  );
});

Deno.test("entries link to their commit, requests and issues", () => {
  const { writer, release } = writerOf("markdown", { site: SITE });
  const side = commitOf("feat: add\n\nCloses #3");
  const merge = commitOf("Merge pull request #7 from o/topic", { parents: ["0", side.id] });
  const first = commitOf("fix: update (#8)");
  const notes = writer.notes(
    release("1.1.0", [merge, side, "fix: update (#9)", first], { previousTag: "v1.0.0" }),
  );
  const id = (commit) => `[${commit.id.slice(0, 7)}](/commit/${commit.id})`;
  assert.equal(
    notes.replaceAll(SITE.url, ""),
    `### Features\n\n- add (${id(side)}, [#7](/pull/7), closes [#3](/issues/3))\n\n` +
      `### Bug fixes\n\n- update (${id(first)}, [#8](/pull/8), [#9](/pull/9))\n\n` +
      "[All changes since v1.0.0](/compare/v1.0.0...v1.1.0)\n",
  );
});

Deno.test("each convention and setting picks its own entries", () => {
  const plugin = {
    changesOf: ({ message }) => [{ type: message[0], text: message }],
    sections: { b: "B", a: "A" },
  };
  const cases = [
    [{}, ["Add x", "Release 1.0.0"], "- Add x"],
    [{ convention: "commitizen" }, ["refactor: x", "docs: y"], "### Refactoring|- x"],
    [{ convention: "jira" }, ["Round AB-1 #done", "AB-2 #comment Sum", "x"], "- Round AB-1|- AB-2 Sum"],
    [
      { convention: "labels" },
      ["X\n\nMajor\n\nMove.", "Y\n\ninfra", "Z"],
      "### Breaking changes|- X|  Move.",
    ],
    [
      { convention: "trailers" },
      ["X\n\nChangelog: fixed", "Y\n\nChangelog: Added"],
      "### Added|- Y|### Fixed|- X",
    ],
    [
      { convention: "custom", commit_parser: "(?P<change_type>\\w+)/(?P<message>.*)" },
      ["new/x", "y"],
      "### New|- x",
    ],
    [{ convention: plugin }, ["a1", "b1", "c1"], "### B|- b1|### A|- a1"],
    [{ match: "T-\\d" }, ["[T-1] x", "feat: y"], "- [T-1] x"],
    [{ trailer: "Kind" }, ["x\n\nKind: ui", "y\n\nKind: skip", "feat: z"], "### Ui|- x"],
    [
      { change_type_map: { docs: "Docs" }, change_type_order: ["Docs"] },
      ["fix: x", "docs: y"],
      "### Docs|- y|### Bug fixes|- x",
    ],
  ];
  for (const [setup, messages, expected] of cases) {
    assert.equal(writerOf("markdown", setup).notes(...messages).trim().replace(/\n+/g, "|"), expected);
  }
  assert.equal(
    writerOf("keepachangelog").notes("fix: a", "feat!: drop b", "perf: c", "feat: d").replace(/\n+/g, "|"),
    "### Added|- d|### Changed|- c|### Removed|- **Breaking:** drop b|### Fixed|- a|",
  );
});

Deno.test("only what would be markup is escaped", () => {
  const { notes } = writerOf("markdown");
  const shown = (text) => notes(`fix: ${text}`).split("\n")[2].slice(2);
  for (
    const text of ["use `Vec<T>` for a_b_c", "a < b & c, 2 * 3 * 4", "_a_b and _c, *.ts, C:\\dir, [T-1] ~5"]
  ) {
    assert.equal(shown(text), text);
  }
  assert.equal(
    shown("<img src=x> [a](b) __init__ \x1b[31mred"),
    "&lt;img src=x> [a]\\(b) \\_\\_init\\_\\_ red",
  );
  assert.equal(shown("*a `b` c*"), "\\*a `b` c\\*");
  assert.equal(shown("# big"), "\\# big");
  // Each of these would join with the link to the commit.
  assert.match(writerOf("asciidoc").notes("fix: image:a in C#"), /\* image&#58;a in C&#35;\n/);
  assert.match(writerOf("textile").notes('fix: a "b'), /\* a &quot;b\n/);
});

Deno.test("no commit text makes a heading, a tag or an escape, in any markup", async () => {
  const pieces = [
    ..."`*_\\[]()#=-~+ \n\x1b",
    "\n\n",
    "```",
    "## 9.9.9",
    "== 9.9.9",
    "h2. 9.9.9",
    "----",
    "<pre>",
    "<!--",
    "a",
  ];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(""));
  for (const format of FORMATS) {
    const { writer, release } = writerOf(format, { site: SITE });
    const holds = async (subject, body) => {
      const message = `feat!: x${subject.replaceAll("\n", "")}\n\nBREAKING CHANGE: ${body}`;
      const file = await writer.render([release("2.0.0", [message]), release("1.0.0", ["fix: a"])]);
      assert.equal(headingsIn(file, format).length, format === "keepachangelog" ? 6 : 5, file);
      assert.deepEqual(writer.released(file).map((version) => version.text), ["2.0.0", "1.0.0"]);
      assert.ok(!file.includes("\x1b"));
      if (format === "markdown" && !message.includes("`")) assert.doesNotMatch(file, /<[p!]/);
    };
    await fc.assert(fc.asyncProperty(text, text, holds), { seed: 1, numRuns: 300 });
  }
});

Deno.test("a version's section is found whole, in each markup", () => {
  const cases = [
    [
      "markdown",
      "## [1.0.10](x/v1.0.1...v1.0.10)\n### From 1.0.1\nno\n## 1.0.1-rc.1\nno\n## v1.0.1\r\n\r\nyes\r\n# End",
      "yes",
    ],
    [
      "markdown",
      "## [1.0.1]\n```\n## 1.0.0\n```\n[a]\n\n[a]: x\n[1.0.1]: y\n",
      "```\n## 1.0.0\n```\n[a]\n\n[a]: x",
    ],
    ["markdown", "### 1.0.1\n\n### Fixes\nyes\n### 1.0.0\nno", "### Fixes\nyes"],
    ["markdown", "# 1.0.1\nyes\n## 1.0.0\nno", "yes"],
    ["markdown", "## 11.0.1\nno\n## 1.0.1.2\nno", undefined],
    [
      "rst",
      "=====\n Log\n=====\n\n1.0.1\n=====\n\nFixes\n-----\nyes\n\n1.0.0\n=====\nno",
      "Fixes\n-----\nyes",
    ],
    ["asciidoc", "== 1.0.1\n----\n== x\n----\n== 1.0.0\nno", "----\n== x\n----"],
    ["textile", "h2(#a). 1.0.1\n\nh3. Fixes\n\nh2. 1.0.0", "h3. Fixes"],
  ];
  for (const [format, text, notes] of cases) {
    assert.equal(sectionOf(text, "v1.0.1", format)?.notes, notes, text);
  }
});
