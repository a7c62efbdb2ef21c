import { decodeText, encodeText } from "../../../lib/formats/encoding.ts";
import type { ManifestSpec } from "../../../lib/manifests/manifest.ts";
import { manifestTypes } from "../../../lib/manifests/table.ts";
import { readVersion, writeVersion } from "../../../lib/manifests/versions.ts";
import { draftsOver } from "../folder.ts";
import { expect, type Target, type Targets, words } from "../target.ts";

const NEW = "77.88.99";
const XML = words("< > </ /> <a> </a> <a/> <!-- --> <![CDATA[ ]]> <? <! \" ' = & ${ }");
const KEYED = words('" \' [ ] { } , : = # . """ // /* &a *a | > ; <<:');

/** What stands around the slots must still stand around the new version, in the same order. */
function manifest(fields: Omit<ManifestSpec, "path">, tokens: string[], ...samples: string[]): Target {
  const spec = { ...fields, path: "/p/file" };
  async function run(text: string): Promise<void> {
    const drafts = draftsOver({ file: text });
    const before = drafts.read(spec.path)!;
    await readVersion(spec, drafts);
    const slots = await manifestTypes.get(spec.type).find(before, spec, drafts);
    await writeVersion(spec, NEW, drafts, "2030-01-02");
    expect((await readVersion(spec, drafts)).text === NEW, "the new version reads back");
    if (spec.type === "changelog") return;
    let [expected, from] = ["", 0];
    for (const { start, end, value } of slots.toSorted((a, b) => a.start - b.start)) {
      // A span may spell its value with escapes or over several lines, but it holds nothing else.
      const written = before.text.slice(start, end);
      expect(written.trim() === value.trim() || /[\\\r\n'*&]/.test(written), "a slot holds only the version");
      expected += before.text.slice(from, start) + NEW;
      from = end;
    }
    expect(drafts.read(spec.path)!.text === expected + before.text.slice(from), "only the version changes");
  }
  return { samples, tokens, run };
}

export const FILES: Targets = {
  "file/json": manifest(
    { type: "deno_json" },
    KEYED,
    '// 1.0.0\n{"a": [1, -2e3, null, {"version": "1.0.0"}],\n "version": "1.0.0",}\n',
  ),
  "file/toml": manifest(
    { type: "setuptools_pyproject" },
    KEYED,
    '[project]\nname = "a"\nversion = "1.0.0" # c\n[[tool.x]]\nb.c = { d = [1, 2030-01-02] }\n',
  ),
  "file/yaml": manifest(
    { type: "helm" },
    KEYED,
    "base: &a\n  version: '1.0.0'\n<<: *a\nlist: [a, {b: c}]\n",
    "name: a\nversion: 1.0.0 # c\nnote: |\n  1.0.0\n",
  ),
  "file/ini": manifest(
    { type: "ini", loc: ["metadata", "version"] },
    KEYED,
    '; c\n[metadata]\nversion = 1.0.0\nfiles = [\n  "a"\n]\n[other]\nversion: "1.0.0"\n',
  ),
  "file/properties": manifest(
    { type: "gradle" },
    words("= : # ! \\u \\u0041 \\\n"),
    "# c\ngroup : a\\\n  b\nversion=1.0.0\nother.version 1.0.0\n",
  ),
  "file/maven": manifest(
    { type: "maven" },
    XML,
    '<?xml version="1.0"?>\n<!DOCTYPE p [<!ENTITY a "b">]>\n<project a="b">\n<parent><version>1.0.0</version>' +
      "</parent>\n<!-- c --><version> 1.0.0 </version><name><![CDATA[a]]></name></project>",
    "<project><version>${revision}</version><properties><revision>1.0.0</revision></properties></project>",
  ),
  "file/csproj": manifest(
    { type: "csproj" },
    XML,
    '<Project Sdk="a">\n<PropertyGroup><Version>1.0.0</Version></PropertyGroup>\n<P Version="1.0.0"/></Project>',
  ),
  "file/text": manifest({ type: "text" }, words(". v #"), "1.0.0\n"),
  "file/text-pattern": manifest(
    { type: "text", pattern: "demo@${version}" },
    words("demo@ demo@1 . + rc .x"),
    "Install demo@1.0.0.\nOr `demo@1.0.0-rc.1+b`, not other@1.0.0\n",
  ),
  "file/changelog": manifest(
    { type: "changelog" },
    words("# ## [ ] ( ) ]: ``` <!-- ... /compare/"),
    "# Log\n\n## [Unreleased]\n\n- a\n\n## [1.0.0] - 2030-01-01\n\n- b\n\n" +
      "[Unreleased]: https://example.com/compare/v1.0.0...HEAD\n[1.0.0]: https://example.com/v1.0.0\n",
  ),
  "file/encoding": {
    // A character stands for a byte.
    samples: [
      "\xef\xbb\xbfa\xc3\xa9",
      "\xff\xfea\0=\xd8\0\xde",
      "\0\0\xfe\xff\0\0\0a",
      "\0a\0b\0c",
      "caf\xe9",
    ],
    tokens: [..."\0\xff\xfe\xd8\xdc\xc3\x80", "\xef\xbb\xbf", "a\0"],
    run(input) {
      const bytes = Uint8Array.from(input, (character) => character.charCodeAt(0));
      const { text, encoding } = decodeText(bytes, "file");
      expect(encodeText(text, encoding, "file").join() === bytes.join(), "the same bytes are written back");
    },
  },
};
