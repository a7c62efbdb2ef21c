import assert from "node:assert/strict";
import * as fc from "fast-check";
import { renderTemplate } from "../lib/changelog/commitizen/template.ts";
import { openWriter } from "../lib/changelog/commitizen/writer.ts";
import { schemes } from "../lib/schemes/table.ts";
import { tagFormat } from "../lib/tags/format.ts";

const FORMATS = ["markdown", "rst", "asciidoc", "textile"];
const scheme = schemes.get("pep440");

function open({ format = "markdown", convention = "commitizen", tags = "$version", ...config } = {}) {
  const setup = {
    config: { style: "commitizen", path: "/p/CHANGELOG", format, extras: {}, ...config },
    commits: { convention },
    tagging: { scheme, formats: [tagFormat(tags)], aliases: [] },
    files: { read: () => undefined },
    realPath: (path) => path,
    cwd: "/p",
    top: "/p",
  };
  const writer = openWriter(format, setup);
  const release = (tag, messages) => ({
    tag,
    date: tag && "2024-01-01",
    sections: writer.group(messages.map((message) => ({ id: "0", parents: [], message }))),
  });
  return { ...writer, setup, release };
}

function listed(messages, config) {
  return open(config).release(undefined, messages).sections
    .flatMap(({ title, entries }) => entries.map(({ scope, text }) => `${title}|${scope ?? ""}|${text}`));
}

Deno.test("every change that calls for a major release is listed", () => {
  for (
    const [message, ...expected] of [
      ["chore!: a", "BREAKING CHANGE||a"],
      ["chore(deps)!: a", "BREAKING CHANGE|deps|a"],
      ["feat(api)!: a", "Feat|api|a"],
      ["docs: a\n\nBREAKING-CHANGE: b", "BREAKING CHANGE||b"],
      ["docs: a\n\nRefs: #1\nBREAKING CHANGE: b\nc\nCloses #2\nAcked-by: Dev", "BREAKING CHANGE||b\nc"],
      [
        "Free words\n\nfix: a\n\nBREAKING CHANGE: b\nBREAKING CHANGE: c",
        "BREAKING CHANGE||b",
        "BREAKING CHANGE||c",
      ],
      ["docs: a\n\nBREAKING CHANGE:\n\nb", "BREAKING CHANGE||b"],
      ["docs: a\n\nBREAKING CHANGE:\n\n#1", "BREAKING CHANGE||a"],
      ["fixture: a"],
      ["docs(a): explain f(x)!: y"],
      ["fix: a\nand b\n\nperf: c\nd", "Fix||a and b", "Perf||c\nd"],
    ]
  ) assert.deepEqual(listed([message]), expected, message);
});

Deno.test("sections come in the set order, then by code point, whatever their names", () => {
  const config = {
    convention: "custom",
    commit_parser: String.raw`(?:(?P<change_type>\S+): )?(?P<message>.+)`,
    change_type_order: ["z"],
  };
  assert.deepEqual(
    listed(["😀: 1", "Ａ: 2", "constructor: 3", "4", "z: 5"], config),
    ["z||5", "undefined||4", "constructor||3", "Ａ||2", "😀||1"],
  );
});

Deno.test("a heading is a release by its version, however it is spelled", () => {
  for (
    const [tags, title, version] of [
      ["Rel-$version", "Rel-1.2.3 (2024-01-01)", "1.2.3"],
      ["v$version", "[1.2.3] - 2024-01-01", "1.2.3"],
      ["v$version", "[v1.2.3](https://example.com/compare/v1.2.2...v1.2.3)", "1.2.3"],
      ["$version", "Version **1.2.4.dev1**:", "1.2.4.dev1"],
      ["api/$version", "api/1.2.3", "1.2.3"],
      ["r${major}_${minor}_${patch}", "r1_2_3", "1.2.3"],
      ["api-$version", "web-3.0.0"],
      ["$version", "Changes of 2024-01-01"],
      ["$version", "[Unreleased](https://example.com/compare/1.2.3...HEAD)"],
    ]
  ) assert.equal(open({ tags }).released(`## ${title}\n`)[0]?.text, version, title);
});

Deno.test("an update drops the Unreleased block and nothing else", async () => {
  const writer = open();
  const added = "## Unreleased\n\n### Fix\n\n- a\n";
  for (
    const [before, after] of [
      ["# Log", `# Log\n\n${added}`],
      ["## UNRELEASED\n\n- old\n\n## Notes\n\nKept\n", `## Notes\n\nKept\n\n${added}`],
      ["## Unreleased\n- old\n\n## Notes\n\n## 1.0.0\n", `## Notes\n\n${added}\n## 1.0.0\n`],
      [
        "# Released and unreleased\n\nKept\n\n## 1.0.0\n",
        `# Released and unreleased\n\nKept\n\n${added}\n## 1.0.0\n`,
      ],
      ["```\n## Unreleased\n```\n## 1.0.0\n", `\`\`\`\n## Unreleased\n\`\`\`\n${added}\n## 1.0.0\n`],
      ["## Unreleased\n\n- old\n```\n# run\n\n## 1.0.0\n", `${added}\n## 1.0.0\n`],
      ["## Unreleased\n\n[home]: https://example.com\n", `[home]: https://example.com\n\n${added}`],
    ]
  ) {
    assert.deepEqual(await writer.update(before, [writer.release(undefined, ["fix: a"])]), {
      text: after,
      added,
    });
  }
});

Deno.test("a final release takes its pre-releases' place in every format", async () => {
  for (const format of FORMATS) {
    const { release, render, update } = open({ format, merge_prerelease: true });
    const [first, rc0] = [release("1.0.0", ["feat: a"]), release("1.1.0rc0", ["feat: b"])];
    const [rc1, final] = [
      release("1.1.0rc1", ["fix: c"]),
      release("1.1.0", ["fix: c", "feat: b"]),
    ];
    const { text } = await update(render([rc0, first]), [rc1], scheme.parse("1.1.0rc1"));
    assert.equal(text, render([rc1, rc0, first]));
    assert.equal((await update(text, [final], scheme.parse("1.1.0"))).text, render([final, first]));
  }
});

const LINES = [
  "",
  "words",
  "fix: a",
  "feat(b)!: c",
  "chore!: d",
  "BREAKING CHANGE: e",
  "```",
  "<!--",
  "----",
  "<pre>",
]
  .concat("## 9.0.0", "== 9.0.0", "h2. 9.0.0", "=====", "# run", "{{ 1 }}", "é😀");
const message = fc.array(fc.constantFrom(...LINES), { maxLength: 6 })
  .map((lines) => `fix: s\n\n${lines.join("\n")}`.trim());
const history = fc.array(fc.array(message, { maxLength: 3 }), { minLength: 2, maxLength: 4 });
const releasesOf = (writer, lists) =>
  lists.map((list, at) => writer.release(`1.${lists.length - at}.0`, list));

Deno.test("the exported template gives the built-in layout", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...FORMATS),
      fc.constantFrom("commitizen", "jira"),
      history,
      async (format, convention, lists) => {
        const writer = open({ format, convention });
        const releases = [writer.release(undefined, lists[0]), ...releasesOf(writer, lists)];
        assert.equal(await renderTemplate(releases, writer.setup), writer.render(releases));
      },
    ),
    { seed: 5, numRuns: 200 },
  );
});

Deno.test("updates add up to the whole changelog, whatever the commits say and the lines end in", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...FORMATS),
      fc.constantFrom("\n", "\r\n", "\r"),
      history,
      async (format, end, lists) => {
        const writer = open({ format });
        const releases = releasesOf(writer, lists);
        const intro = "Our own  words. \n\n";
        let text = intro.replaceAll("\n", end);
        for (const release of releases.toReversed()) {
          text = (await writer.update(text, [{ ...release, tag: undefined, date: undefined }])).text;
          text = (await writer.update(text, [release])).text;
          assert.equal(writer.released(text)[0].text, release.tag);
        }
        assert.equal(text, (intro + writer.render(releases)).replaceAll("\n", end));
      },
    ),
    { seed: 5, numRuns: 500 },
  );
});
