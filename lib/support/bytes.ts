/** The bytes of a text that has one character for each. */
export function bytesOf(raw: string): Uint8Array {
  return new Uint8Array(raw.length).map((_, at) => raw.charCodeAt(at));
}
