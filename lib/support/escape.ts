/** The source of a RegExp that matches `text` literally, with or without the `u` flag. */
export function escapePattern(text: string): string {
  // `\-` is an error outside a class under the `u` flag, and a bare `-` makes a range inside one.
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replaceAll("-", "\\x2d");
}
