import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { detectManifests, typeForPath } from "../lib/manifests/detect.ts";
import { Drafts } from "../lib/manifests/drafts.ts";
import { readVersion, writeVersion } from "../lib/manifests/versions.ts";

/** Drafts over a folder `/p` that holds these files. */
function draftsOf(contents) {
  return new Drafts({
    read: (path) => path.slice(3) in contents ? Buffer.from(contents[path.slice(3)]) : undefined,
    list: () => Object.keys(contents).map((name) => ({ name, isFolder: false })),
  });
}

const specOf = (type, loc) => ({ type, path: "/p/file", loc: loc?.split(".") });

// `@` marks the version.
const LAYOUTS = [
  ["package_json", undefined, '{\n\t"x": {"version": "1.0.0"},\n\t"é😀": 1,\n\t"version" : "@"\n}'],
  ["deno_json", undefined, '// "version": "1.0.0"\n{"version": "0.0.1", "version": "@",}\n'],
  ["package_json", "a.1.v", '{"version": "1.0.0", "a": [{}, {"v": "@"}]}'],
  [
    "setuptools_pyproject",
    undefined,
    "# é😀\n[tool.x]\nversion = '1.0.0'\n[project]\nversion  = '@' # 1.0.0\n",
  ],
  ["toml", "a.v", 'v = "1.0.0"\na.v = "@"\n'],
  ["toml", "a.v", 'a = {\n  v = """\n@""",\n}\n'],
  ["toml", "a.1.v", "[[a]]\nv = '1.0.0'\n[[a]]\nv = '''@'''"],
  ["yaml", "a.v", "# é😀\nv: 1.0.0\na:\n  v:   @ # 1.0.0\n---\na: {v: 1.0.0}\n"],
  ["yaml", "a.v", "a: {v: '@', w: [1,2]}"],
  ["yaml", "v", 'base: &v "@"\nv: *v\n'],
  ["yaml", "a.v", "base: &b\n  v: @\na:\n  <<: *b\n"],
  ["yaml", "v", "v: | # c\n  @\n\nw: 1\n"],
  ["yaml", "v", "v: >-\n  @"],
];

Deno.test("only the version's bytes change, in any layout, line ending and encoding", async () => {
  const suffix = fc.constantFrom("", "-rc.1", ".dev0", "+b.5");
  const version = fc.tuple(fc.nat(200), fc.nat(20), fc.nat(20), suffix).map(([a, b, c, s]) =>
    `${a}.${b}.${c}${s}`
  );
  const saving = fc.constantFrom(["", "utf8"], ["\ufeff", "utf8"], ["\ufeff", "utf16le"], ["", "latin1"]);
  for (const [type, loc, layout] of LAYOUTS) {
    await fc.assert(
      fc.asyncProperty(
        version,
        version,
        saving,
        fc.constantFrom("\n", "\r\n"),
        async (from, to, how, eol) => {
          const [bom, charset] = how;
          const text = charset === "latin1" ? layout.replace("😀", "") : layout;
          const saved = (v) => Buffer.from(bom + text.replace("@", v).replaceAll("\n", eol), charset);
          const drafts = draftsOf({ file: saved(from) });
          const line = layout.split("@")[0].split("\n").length;
          assert.deepEqual(await readVersion(specOf(type, loc), drafts), {
            text: from,
            path: "/p/file",
            line,
          });
          await writeVersion(specOf(type, loc), to, drafts);
          assert.deepEqual(
            drafts.edits().map(({ after }) => [...after]),
            from === to ? [] : [[...saved(to)]],
          );
        },
      ),
      { seed: 1, numRuns: 25 },
    );
  }
});

Deno.test("a bare value is read as text, and gets quotes only where it needs them", async () => {
  for (
    const [type, before, old, version, after] of [
      ["yaml", "v: 1.10", "1.10", "1.10.1", "v: 1.10.1"],
      ["yaml", "v: 1.10", "1.10", "1.10", "v: 1.10"],
      ["yaml", "v: 1.9.1", "1.9.1", "1.10", 'v: "1.10"'],
      ["yaml", "v: 1", "1", "2", 'v: "2"'],
      ["yaml", "v: 1.0", "1.0", "1.1rc1", "v: 1.1rc1"],
      ["yaml", "v: !!str 1.9", "1.9", "1.10", "v: !!str 1.10"],
      ["toml", "v = 1.8", "1.8", "1.9", "v = 1.9"],
      ["toml", "v = 1.9", "1.9", "1.10", 'v = "1.10"'],
      ["toml", "v = 1.10", "1.10", "2.0", "v = 2.0"],
      ["toml", "v = 2024.12", "2024.12", "2025.01", "v = 2025.01"],
      ["json", '{"v": 9}', "9", "10", '{"v": 10}'],
      ["json", '{"v": 1.10}', "1.10", "1.10.1", '{"v": "1.10.1"}'],
      ["json", '{"v": ""}', "", "1.0", '{"v": "1.0"}'],
    ]
  ) {
    const drafts = draftsOf({ file: before });
    assert.equal((await readVersion(specOf(type, "v"), drafts)).text, old);
    await writeVersion(specOf(type, "v"), version, drafts);
    assert.equal(drafts.read("/p/file").text, after);
  }
});

Deno.test("a manifest with no readable version says why and what to do", async () => {
  for (
    const [type, loc, files, code, words] of [
      ["json", "v", { flie: "{}" }, "missing-manifest", /does not exist.*"flie"/],
      ["jsno", "v", { file: "{}" }, "unknown-manifest-type", /"json"/],
      ["json", undefined, { file: "{}" }, "missing-loc", /needs a "loc"/],
      ["package_json", undefined, { file: "" }, "no-version", /file has no version at "version"/],
      ["toml", "pakage.v", { file: "[package]\nv = '1'" }, "no-version", /"pakage.v".*mean "package.v"/],
      ["setuptools_pyproject", undefined, { file: "project.dynamic = ['version']" }, "no-version", /dynamic/],
      ["toml", "v", { file: "v.workspace = true" }, "not-a-version", /is a map/],
      ["yaml", "v", { file: "v: [1]" }, "not-a-version", /is a list/],
      ["yaml", "v", { file: "v:" }, "not-a-version", /is empty/],
      ["json", "v", { file: '{"v": null}' }, "not-a-version", /is null/],
      ["json", "v", { file: '{"v": true}' }, "not-a-version", /is true/],
    ]
  ) {
    await assert.rejects(readVersion(specOf(type, loc), draftsOf(files)), ({ exit, about }) => {
      assert.deepEqual([exit, about.code], [2, code]);
      assert.match(`${about.problem} ${about.next}`, words);
      return true;
    });
  }
});

Deno.test("a version that would break out of its place is not written", async () => {
  for (
    const [type, file, version] of [["json", '{"v": "1"}', '2", "x": "y'], ["yaml", "v: 1.0.0", "2 # x"]]
  ) {
    const drafts = draftsOf({ file });
    await assert.rejects(writeVersion(specOf(type, "v"), version, drafts), /would not read back/);
    assert.deepEqual(drafts.edits(), []);
  }
});

Deno.test("drafts compose edits, and list changed files in the order of first write", async () => {
  const drafts = draftsOf({ file: "a: 1.0.0\nb: 1.0.0\n", same: "x" });
  drafts.read("/p/file");
  drafts.write("/p/new", "é");
  drafts.write("/p/same", "y");
  await writeVersion(specOf("yaml", "a"), "10.0.0", drafts);
  await writeVersion(specOf("yaml", "b"), "10.0.0", drafts);
  drafts.write("/p/same", "x");
  drafts.write("/p/new", "è");
  const show = (bytes) => bytes && new TextDecoder().decode(bytes);
  assert.deepEqual(drafts.edits().map(({ path, before, after }) => [path, show(before), show(after)]), [
    ["/p/new", undefined, "è"],
    ["/p/file", "a: 1.0.0\nb: 1.0.0\n", "a: 10.0.0\nb: 10.0.0\n"],
  ]);
});

Deno.test("detection keeps table order, skips files with no version and refuses broken ones", async () => {
  const detect = async (files) =>
    (await detectManifests("/p", draftsOf(files))).map(({ type, path }) => `${type} ${path}`);
  const json = '{"version": "1.0.0"}';
  assert.deepEqual(await detect({ "deno.jsonc": json, "pyproject.toml": "project.version = '1'" }), [
    "setuptools_pyproject /p/pyproject.toml",
    "deno_json /p/deno.jsonc",
  ]);
  assert.deepEqual(
    await detect({ "pyproject.toml": "project.dynamic = ['version']", "package.json": "{}" }),
    [],
  );
  await assert.rejects(detect({ "package.json": "{" }), /Invalid JSON/);
});

Deno.test("typeForPath prefers a file's own type, unless a loc is given", () => {
  for (
    const [path, hasLoc, type] of [
      ["/p/pyproject.toml", false, "setuptools_pyproject"],
      ["/p/package.json", false, "package_json"],
      ["/p/package.json", true, "json"],
      ["/p/app.YML", false, "yaml"],
      ["/p/notes.txt", true, undefined],
    ]
  ) assert.equal(typeForPath(path, hasLoc), type);
});
