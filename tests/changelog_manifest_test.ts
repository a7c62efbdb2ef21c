import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { Drafts } from "../lib/manifests/drafts.ts";
import { readVersion, writeVersion } from "../lib/manifests/versions.ts";

// § is the new version and ¤ the old one. «Text» is added by the bump, and ‹text› is removed.
const LAYOUTS = [
  "# Café\n\n## [Unreleased]«\n\n## [§] - 2030-01-02»\n\n- Drop ¤\n\n## [¤] - 2024-01-31\n\t- x  \n",
  "# Log\n```\n## 9.9.9\n```\n<!--\n## 8.8.8\n-->\n«## v§ (2030-01-02)\n\n»## v¤ (2024-01-31)",
  "## Unreleased  «\n\n## § - 2030-01-02»\n### 2 fixes\n- é\n## ¤\n",
  "## [Unreleased]«\n\n## [§] - 2030-01-02»\n## [¤]\n\n[Unreleased]: x/compare/v‹¤›«§»...HEAD" +
  "«\n[§]: x/compare/v¤...v§»\n[¤]: x/compare/v0...v¤\n",
];

const spec = { type: "changelog", path: "/CHANGELOG.md" };

Deno.test("a changelog gains a heading and its link, and keeps every other byte", async () => {
  const tail = fc.constantFrom("", "-rc.1", "a1", "+b.5");
  const version = fc.tuple(fc.nat(30), fc.nat(30), fc.nat(30), tail).map(([a, b, c, d]) =>
    `${a}.${b}.${c}${d}`
  );
  const versions = fc.uniqueArray(version, { minLength: 2, maxLength: 2 });
  const saving = fc.constantFrom(["", "utf8"], ["\ufeff", "utf8"], ["\ufeff", "utf16le"], ["", "latin1"]);
  const ending = fc.constantFrom("\n", "\r\n", "\r");
  for (const layout of LAYOUTS) {
    const holds = async ([old, next], [bom, charset], eol) => {
      const saved = (marks) => {
        const text = layout.replace(marks, "").replaceAll("¤", old).replaceAll("§", next);
        return Buffer.from(bom + text.replaceAll("\n", eol), charset);
      };
      const drafts = new Drafts({ read: () => saved(/«[^»]*»|[‹›]/g), list: () => [] });
      assert.equal((await readVersion(spec, drafts)).text, old);
      await writeVersion(spec, old, drafts, "2030-01-02");
      assert.deepEqual(drafts.edits(), []);
      await writeVersion(spec, next, drafts, "2030-01-02");
      assert.deepEqual(Buffer.from(drafts.edits()[0].after), saved(/‹[^›]*›|[«»]/g));
    };
    await fc.assert(fc.asyncProperty(versions, saving, ending, holds), { seed: 1, numRuns: 40 });
  }
});
