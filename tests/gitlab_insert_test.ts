import assert from "node:assert/strict";
import * as fc from "fast-check";
import { insertSection, releaseHeadings } from "../lib/changelog/gitlab/insert.ts";
import { pep440 } from "../lib/schemes/pep440.ts";
import { semver } from "../lib/schemes/semver.ts";

const insert = (text, version, scheme = semver) => insertSection(text, version, `## ${version}\n`, scheme);

Deno.test("a section goes above the highest lower version, else at the end", () => {
  for (
    const [text, expected] of [
      ["", "## 2.0.0\n"],
      ["# Log\n", "# Log\n## 2.0.0\n"],
      ["# Log", "# Log\n## 2.0.0\n"],
      ["## 3.0.0\n", "## 3.0.0\n\n## 2.0.0\n"],
      ["## 2.0.0-rc.1 (x)\n", "## 2.0.0\n\n## 2.0.0-rc.1 (x)\n"],
      ["## 1.0.0\n## 1.1.0\n", "## 1.0.0\n## 2.0.0\n\n## 1.1.0\n"],
      ["```\n## 2.0.0\n```\n### 1.0.0\n", "```\n## 2.0.0\n```\n### 1.0.0\n## 2.0.0\n"],
      ["##2.0.0 (x)\n", undefined],
      ["```\n## [2.0.0] - x\n", undefined],
    ]
  ) assert.equal(insert(text, "2.0.0"), expected, text);
  assert.equal(insert("## 1.0rc1\n", "1.0", pep440), "## 1.0\n\n## 1.0rc1\n");
});

Deno.test("an insertion keeps the order and every other byte, and happens once", async () => {
  const order = ["10.0.0", "2.0.0", "2.0.0-rc.10", "2.0.0-rc.2", "1.10.0", "1.9.0", "0.1.0"];
  const style = fc.constantFrom(
    "## V",
    "## vV (2020-01-01)",
    "## [V] - 2020-01-01",
    "##\t[vV](https://example.com)",
  );
  const prose = fc.constantFrom(
    "",
    "\n*  by hand  \n\n",
    "### 9.0.0\n",
    "```\n## 1.9.5\n```\n",
    "## Notes\n",
  );
  await fc.assert(
    fc.property(
      fc.subarray(order),
      fc.constantFrom(...order),
      style,
      prose,
      fc.constantFrom("\n", "\r\n", "\r"),
      (present, version, style, prose, end) => {
        const sections = present.map((each) => `${style.replace("V", each)}\n${prose}`);
        const text = `# Log\n${prose}${sections.join("")}`.replaceAll("\n", end);
        const updated = insert(text, version);
        if (present.includes(version)) return assert.equal(updated, undefined);
        const added = `## ${version}${end}`;
        assert.ok([added, added + end, end + added].some((part) => updated.replace(part, "") === text));
        assert.deepEqual(
          releaseHeadings(updated).map((heading) => heading.version),
          order.filter((each) => each === version || present.includes(each)),
        );
        assert.equal(insert(updated, version), undefined);
      },
    ),
    { seed: 5, numRuns: 1000 },
  );
});
