/** The source of a RegExp that matches `text` literally, with or without the `u` flag. */
export function escapePattern(text: string): string {
  // `\-` is an error outside a class under the `u` flag, and a bare `-` makes a range inside one.
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replaceAll("-", "\\x2d");
}

/** As `encodeURIComponent`, which leaves brackets, quotes and stars that would end a link in markup. */
export function percentEncoded(text: string): string {
  return encodeURIComponent(text)
    .replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** One word of a POSIX shell, in which nothing is expanded. */
export function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** For a command line that the user is told to run. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : shellQuote(word);
}
