import { badInput, type Place } from "../support/errors.ts";

/** Python's names for the encodings that the web's standard calls something else. */
const LABELS: [RegExp, string][] = [
  [/^(utf-?8(-sig)?|u8|utf-?32(-?[lb]e)?)$/, "utf-8"],
  [/^utf-?16-?([lb]e)?$/, "utf-16$1"],
  [/^latin-(\d+)$/, "latin$1"],
  [/^cp-?(125\d|874)$/, "windows-$1"],
  [/^(cp932|shift-?jis)$/, "shift_jis"],
  [/^cp936$/, "gbk"],
  [/^cp949$/, "euc-kr"],
  [/^cp950$/, "big5"],
  [/^mac-?roman$/, "macintosh"],
  [/^mac-?cyrillic$/, "x-mac-cyrillic"],
  [/^iso-?2022-?jp$/, "iso-2022-jp"],
];

/** The standard name of an encoding, or undefined when there is no decoder for it. */
export function codePageOf(name: string): string | undefined {
  const plain = name.trim().toLowerCase().replace(/[_ ]/g, "-");
  const rule = LABELS.find(([pattern]) => pattern.test(plain));
  try {
    return new TextDecoder(rule ? plain.replace(...rule) : plain).encoding;
  } catch {
    return undefined;
  }
}

export function checkEncoding(name: string, place?: Place): void {
  if (codePageOf(name)) return;
  throw badInput({
    code: "bad-config",
    problem: `"encoding" is "${name}", which is not an encoding that can be read`,
    place,
    next: "Use a name such as utf-8, latin-1, cp1252, shift_jis or gbk",
  });
}

/** Undefined when the bytes are not valid in that encoding. */
export function decodeAs(bytes: Uint8Array, name: string): string | undefined {
  try {
    return new TextDecoder(codePageOf(name), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
