import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { decodeText, encodeText } from "../lib/formats/encoding.ts";

const TEXT = 'name = "café 😀"\r\nversion = "1.2.3"\n';
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (c) => c.codePointAt(0)).buffer);
const SAVED = [
  ["utf-8", (text) => Buffer.from(text)],
  ["utf-8", (text) => Buffer.from("\ufeff" + text)],
  ["utf-16le", utf16],
  ["utf-16le", (text) => utf16("\ufeff" + text)],
  ["utf-16be", (text) => utf16(text).swap16()],
  ["utf-16be", (text) => utf16("\ufeff" + text).swap16()],
  ["utf-32le", (text) => utf32("\ufeff" + text)],
  ["utf-32be", (text) => utf32("\ufeff" + text).swap32()],
];

Deno.test("every Unicode encoding gives the same text, and an edit is saved the same way", () => {
  for (const [charset, save] of SAVED) {
    for (const original of [TEXT, "1.2.3"]) {
      const { text, encoding } = decodeText(save(original), "/f");
      assert.deepEqual([text, encoding.charset], [original, charset]);
      assert.deepEqual([...encodeText(text + "é", encoding, "/f")], [...save(original + "é")]);
    }
  }
});

Deno.test("a legacy code page is read byte for byte, after a UTF-8 mark too", () => {
  for (const bom of [[], [0xef, 0xbb, 0xbf]]) {
    const { text, encoding } = decodeText(Uint8Array.of(...bom, 0x31, 0x80, 0xe9), "/f");
    assert.equal(text, "1\x80é");
    assert.throws(() => encodeText("a 😀", encoding, "/f"), /Cannot write "😀"/);
  }
});

Deno.test("a file past the size limit is refused", () => {
  assert.throws(() => decodeText(new Uint8Array(64 * 2 ** 20 + 1), "/f"), /larger than 64 MiB/);
});

Deno.test("any bytes survive decoding and encoding", async () => {
  const marks = [[], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0xff, 0xfe, 0, 0], [0, 0, 0xfe, 0xff]];
  const awkward = fc.constantFrom(0, 0, 1, 0x41, 0xd8, 0xdc, 0xc3, 0xa9, 0xfe, 0xff);
  const body = fc.oneof(fc.array(awkward), fc.uint8Array(), fc.constantFrom(...marks));
  await fc.assert(
    fc.property(fc.constantFrom(...marks), body, (mark, rest) => {
      const bytes = Uint8Array.of(...mark, ...rest);
      const { text, encoding } = decodeText(bytes, "/f");
      assert.deepEqual(encodeText(text, encoding, "/f"), bytes);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
