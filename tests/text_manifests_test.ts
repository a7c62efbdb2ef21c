import assert from "node:assert/strict";
import * as fc from "fast-check";
import { scanHeadings } from "../lib/changelog/headings.ts";
import { Drafts } from "../lib/manifests/drafts.ts";
import { writeVersion } from "../lib/manifests/versions.ts";
import { repoWithoutRemote } from "./support/repo.ts";

async function written(spec, text, version) {
  const drafts = new Drafts({ read: () => new TextEncoder().encode(text), list: () => [] });
  await writeVersion({ path: "/file", ...spec }, version, drafts, "2030-01-02");
  return drafts.read("/file").text;
}

// § is the version, and ¤ the old number where it must stay.
const SAMPLES = [
  [
    { type: "maven" },
    `<!DOCTYPE p [<!-- ' --><!ENTITY a "x>">]>\n<m:project><m:parent><m:version>¤</m:version></m:parent>\n<m:version>\n <!-- ¤ --><![CDATA[§]]></m:version></m:project>`,
  ],
  [
    { type: "maven" },
    "<project><version>${revision}</version>\n<properties><revision>§</revision><a>¤</a></properties></project>",
  ],
  [
    { type: "csproj" },
    "<Project><PropertyGroup><Version>$(VersionPrefix)-x</Version>\n<VersionPrefix>§</VersionPrefix></PropertyGroup></Project>",
  ],
  [{ type: "gradle" }, "version=¤\n# note \\\n version : § \nargs=a \\\n version=¤\n"],
  [{ type: "text" }, "v§\n"],
  [
    { type: "text", pattern: "demo@${version}" },
    "demo@§. left@¤\ndemo@§.tar.gz demo@§-alpine demo@1.x demo@§",
  ],
  [{ type: "text", pattern: '"${version}.0"' }, '"§.0" "x¤"'],
  [{ type: "text", regex: "^v = (?P<version>.+)$" }, "a\n\nv = §\nxv = ¤\nv = §\n"],
  [{ type: "text", regex: "@(?P<version>[\\d.]+)" }, "@§.\n¤ @§\n"],
];

Deno.test("each editor changes only the version's bytes", async () => {
  const tail = fc.constantFrom("", "-rc.1", "-SNAPSHOT", "a1", "-edge.4");
  const version = fc.tuple(fc.nat(30), fc.nat(30), fc.nat(30), tail).map(([a, b, c, d]) =>
    `${a}.${b}.${c}${d}`
  );
  for (const [spec, sample] of SAMPLES) {
    const property = fc.asyncProperty(
      version,
      version,
      fc.constantFrom("\n", "\r\n"),
      async (old, next, eol) => {
        const text = (own) => sample.replaceAll("§", own).replaceAll("¤", old).replaceAll("\n", eol);
        assert.equal(await written(spec, text(old), next), text(next));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  }
});

Deno.test("headings skip fences, comments and rules after lists", () => {
  const text = "Top\n===\n````\n```\n# a\n````\n<!--\n# b\n-->\n- c\n---\n## Two ##\n";
  assert.deepEqual(scanHeadings(text).map((h) => [h.level, h.text, h.textStart]), [[1, "Top", 0], [
    2,
    "Two",
    text.indexOf("Two"),
  ]]);
});

Deno.test("a bump releases Unreleased and moves its compare link", async () => {
  const link = "https://example.com/compare";
  assert.equal(
    await written(
      { type: "changelog" },
      `## [Unreleased]\n\n- New\n\n## [1.0.0]\n\n[Unreleased]: ${link}/v1.0.0...HEAD\n`,
      "1.1.0",
    ),
    `## [Unreleased]\n\n## [1.1.0] - 2030-01-02\n\n- New\n\n## [1.0.0]\n\n[Unreleased]: ${link}/v1.1.0...HEAD\n[1.1.0]: ${link}/v1.0.0...v1.1.0\n`,
  );
});

Deno.test("a changelog gets its first release, and then commits a heading written by hand", async () => {
  await using repo = await repoWithoutRemote({
    "tagwright.yaml": "project: {manifests: [CHANGELOG.md, VERSION]}",
    "CHANGELOG.md": "## Unreleased\n\n- First\n",
    "VERSION": "0.0.0\n",
  });
  const first = await repo.run(["bump", "0.1.0", "--commit"], { env: { SOURCE_DATE_EPOCH: "86400" } });
  assert.equal(
    await repo.read("CHANGELOG.md"),
    "## Unreleased\n\n## 0.1.0 - 1970-01-02\n\n- First\n",
    first.stderr,
  );
  const byHand = "## Unreleased\n\n## 0.2.0\n\n- More\n\n## 0.1.0 - 1970-01-02\n\n- First";
  await repo.write("CHANGELOG.md", byHand);
  const second = await repo.tagwright("bump", "0.2.0", "--commit");
  assert.equal(await repo.git("show", "HEAD:CHANGELOG.md"), byHand, second.stderr);
  assert.equal(await repo.git("show", "HEAD:VERSION"), "0.2.0");
  assert.equal(await repo.git("status", "--short"), "");
});

Deno.test("Maven modules follow their parent, and --manifest takes a regex with commas", async () => {
  const id = "<groupId>g</groupId><artifactId>top</artifactId>";
  const child = (version) => `<project><parent>${id}<version>${version}</version></parent></project>`;
  await using repo = await repoWithoutRemote({
    "pom.xml": `<project>${id}<version>1.0.0</version><modules><module>a</module></modules></project>`,
    "a/pom.xml": child("1.0.0"),
    "notes": "at 1.0.0, now",
  });
  const run = await repo.tagwright(
    "bump",
    "1.1.0",
    "-m",
    "pom.xml",
    "-m",
    "regex=at (?P<version>.{1,9}),,path=notes",
  );
  assert.equal(await repo.read("a/pom.xml"), child("1.1.0"), run.stderr);
  assert.equal(await repo.read("notes"), "at 1.1.0, now");
});
