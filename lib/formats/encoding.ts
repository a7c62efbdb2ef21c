import { bytesOf } from "../support/bytes.ts";
import { badInput } from "../support/errors.ts";

type Charset = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "latin-1";

/** How a file was saved, so that it can be saved the same way. */
export interface Encoding {
  charset: Charset;
  /** The byte-order mark, which is never part of the text. Empty when there is none. */
  bom: readonly number[];
}

export const UTF8: Encoding = { charset: "utf-8", bom: [] };

const MAX_MIB = 64;
const UTF8_BOM = [0xef, 0xbb, 0xbf];

// UTF-32LE comes first because its mark starts with UTF-16LE's.
const MARKED: readonly Encoding[] = [
  { charset: "utf-32le", bom: [0xff, 0xfe, 0, 0] },
  { charset: "utf-32be", bom: [0, 0, 0xfe, 0xff] },
  { charset: "utf-16le", bom: [0xff, 0xfe] },
  { charset: "utf-16be", bom: [0xfe, 0xff] },
  { charset: "utf-8", bom: UTF8_BOM },
  { charset: "latin-1", bom: UTF8_BOM },
];

/**
 * A file's text, from which `encodeText` gives back the same bytes.
 *
 * What is not valid Unicode is read as Latin-1, one character a byte: versions are ASCII, so a file in
 * a legacy code page survives an edit without our guessing which page it is.
 */
export function decodeText(bytes: Uint8Array, path: string): { text: string; encoding: Encoding } {
  if (bytes.length > MAX_MIB * 2 ** 20) {
    throw badInput({
      code: "file-too-large",
      problem: `The file is larger than ${MAX_MIB} MiB, the most that is read as text`,
      place: { path },
      next: "Check that the path names the right file",
    });
  }
  const marked = MARKED.filter(({ bom }) => bom.every((byte, index) => bytes[index] === byte));
  for (const encoding of [...marked, ...unmarkedUtf16(bytes), UTF8]) {
    const text = decode(bytes.subarray(encoding.bom.length), encoding.charset);
    if (text !== undefined) return { text, encoding };
  }
  return { text: fromCodePoints(bytes), encoding: { charset: "latin-1", bom: [] } };
}

export function encodeText(text: string, encoding: Encoding, path: string): Uint8Array {
  const body = encode(text, encoding.charset, path);
  const bytes = new Uint8Array(encoding.bom.length + body.length);
  bytes.set(encoding.bom);
  bytes.set(body, encoding.bom.length);
  return bytes;
}

/** ASCII in UTF-16 is also valid UTF-8, so only its zero bytes, all on one side, give it away. */
function unmarkedUtf16(bytes: Uint8Array): Encoding[] {
  const length = Math.min(bytes.length, 1024);
  let little = 0;
  let big = 0;
  for (let index = 0; index + 1 < length; index += 2) {
    if (bytes[index + 1] === 0) little++;
    if (bytes[index] === 0) big++;
  }
  if (Math.abs(little - big) <= length / 16) return [];
  return [{ charset: little > big ? "utf-16le" : "utf-16be", bom: [] }];
}

/** Undefined when the bytes are not valid in the charset. */
function decode(bytes: Uint8Array, charset: Charset): string | undefined {
  // TextDecoder's "latin1" is Windows-1252, which is not one character a byte value.
  if (charset === "latin-1") return fromCodePoints(bytes);
  if (charset === "utf-32le" || charset === "utf-32be") return decodeUtf32(bytes, charset === "utf-32le");
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Uint8Array, little: boolean): string | undefined {
  if (bytes.length % 4 !== 0) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const points = new Uint32Array(bytes.length / 4).map((_, index) => view.getUint32(index * 4, little));
  const valid = points.every((point) => point < 0xd800 || (point > 0xdfff && point <= 0x10ffff));
  return valid ? fromCodePoints(points) : undefined;
}

function fromCodePoints(points: Uint8Array | Uint32Array): string {
  // In pieces, because a call takes only so many arguments.
  const piece = 8192;
  let text = "";
  for (let index = 0; index < points.length; index += piece) {
    text += String.fromCodePoint(...points.subarray(index, index + piece));
  }
  return text;
}

function encode(text: string, charset: Charset, path: string): Uint8Array {
  if (charset === "utf-8") return new TextEncoder().encode(text);
  if (charset === "latin-1") return encodeLatin1(text, path);
  const little = charset.endsWith("le");
  if (charset.startsWith("utf-16")) {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let index = 0; index < text.length; index++) {
      view.setUint16(index * 2, text.charCodeAt(index), little);
    }
    return new Uint8Array(view.buffer);
  }
  const characters = [...text];
  const view = new DataView(new ArrayBuffer(characters.length * 4));
  characters.forEach((character, index) => view.setUint32(index * 4, character.codePointAt(0)!, little));
  return new Uint8Array(view.buffer);
}

function encodeLatin1(text: string, path: string): Uint8Array {
  const misfit = /[\u{100}-\u{10ffff}]/u.exec(text);
  if (misfit) {
    throw badInput({
      code: "bad-encoding",
      problem: `Cannot write "${misfit[0]}": the file is in a legacy encoding, not Unicode`,
      place: { path },
      next: "Save the file as UTF-8 and run the command again",
    });
  }
  return bytesOf(text);
}
