import { bytesOf } from "../support/bytes.ts";
import { codePageOf, decodeAs } from "./code_page.ts";

/** What a file that is not valid Unicode says, and the way back to its bytes, one character a byte. */
export interface LegacyText {
  text: string;
  toBytes(text: string): string;
  /** Neither the file nor the config names the encoding. */
  isGuess: boolean;
}

const HIGH_RUN = /[\x80-\xff]+/g;
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^]/g;
/** A stray byte is carried as a lone surrogate, which no decoded text holds. */
const STRAY = 0xdc00;

function utf8Bytes(text: string): string {
  const encoder = new TextEncoder();
  return text.replace(
    /\P{ASCII}/gu,
    (character) =>
      /[\udc80-\udcff]/u.test(character)
        ? String.fromCharCode(character.charCodeAt(0) - STRAY)
        : String.fromCharCode(...encoder.encode(character)),
  );
}

function asMostlyUtf8(raw: string): LegacyText | undefined {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let lead = 0;
  const text = raw.replace(HIGH_RUN, (run) =>
    run.replace(SEQUENCE, (bytes) => {
      const character = decoder.decode(bytesOf(bytes));
      const isValid = utf8Bytes(character) === bytes;
      lead += isValid ? 1 : -1;
      return isValid
        ? character
        : String.fromCharCode(...bytesOf(bytes).values().map((byte) => STRAY + byte));
    }));
  return lead >= 0 ? { text, toBytes: utf8Bytes, isGuess: false } : undefined;
}

/** The platform has no encoder but UTF-8's, so the decoder is asked for every code of one or two bytes. */
function codesOf(page: string): Map<string, string> {
  const codes = new Map<string, string>();
  const decoder = new TextDecoder(page);
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(bytes));
    if (character.length !== 1 || character === "\ufffd") return false;
    if (!codes.has(character)) codes.set(character, String.fromCharCode(...bytes));
    return true;
  };
  for (let first = 0x80; first <= 0xff; first++) {
    if (learn(first)) continue;
    for (let second = 0x40; second < 0xff; second++) learn(first, second);
  }
  return codes;
}

function inCodePage(raw: string, page: string, lacks: (character: string) => never): LegacyText | undefined {
  const text = decodeAs(bytesOf(raw), page);
  if (text === undefined) return undefined;
  const codes = codesOf(page);
  const encode = (text: string, other: (character: string) => string): string =>
    text.replace(/\P{ASCII}/gu, (character) => codes.get(character) ?? other(character));
  // Some pages have two codes for a character, and the old bytes must stay.
  if (encode(text, () => "") !== raw) return undefined;
  return { text, toBytes: (text) => encode(text, lacks), isGuess: false };
}

/** `raw` has one character a byte. `stated` is the config's encoding, and `lacks` refuses what that cannot hold. */
export function readLegacy(
  raw: string,
  stated: string | undefined,
  lacks: (character: string) => never,
): LegacyText {
  const page = stated && codePageOf(stated);
  const known = page && !page.startsWith("utf-") ? inCodePage(raw, page, lacks) : undefined;
  return known ?? asMostlyUtf8(raw) ?? { text: raw, toBytes: (text) => text, isGuess: true };
}
