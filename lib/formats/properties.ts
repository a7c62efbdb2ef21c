/** One entry of a Java properties file. The span is its value as written, without trailing space. */
export interface Property {
  key: string;
  value: string;
  start: number;
  end: number;
}

const BLANK = " \t\f";
const CONTROLS: Record<string, string> = { t: "\t", n: "\n", r: "\r", f: "\f" };

/** Every entry in order, repeated keys included. */
export function parseProperties(text: string): Property[] {
  const entries: Property[] = [];
  let at = 0;
  const isAt = (characters: string): boolean => at < text.length && characters.includes(text[at]!);
  const continues = (): boolean => text[at] === "\\" && /[\r\n]/.test(text[at + 1] ?? "");
  const step = (): void => {
    at += text[at] !== "\\" ? 1 : text.startsWith("\r\n", at + 1) ? 3 : 2;
  };
  const skipBlanks = (): void => {
    while (isAt(BLANK) || continues()) step();
  };
  /** Gives the end of the last character that is not blank. */
  const readUntil = (stops: string): number => {
    let end = at;
    while (at < text.length && !isAt(stops)) {
      if (continues()) skipBlanks();
      else if (isAt(BLANK)) at++;
      else {
        step();
        end = Math.min(at, text.length);
      }
    }
    return end;
  };

  while (at < text.length) {
    skipBlanks();
    if (isAt("#!")) { while (at < text.length && !isAt("\r\n")) at++; }
    else if (at < text.length && !isAt("\r\n")) {
      const key = unescaped(text.slice(at, readUntil(`${BLANK}=:\r\n`)));
      skipBlanks();
      if (isAt("=:")) at++;
      skipBlanks();
      const [start, end] = [at, readUntil("\r\n")];
      entries.push({ key, value: unescaped(text.slice(start, end)), start, end });
    }
    at++;
  }
  return entries;
}

function unescaped(raw: string): string {
  return raw.replace(
    /\\(?:(?:\r\n?|\n)[ \t\f]*|u([\da-fA-F]{4})|(.))/gs,
    (_, code?: string, letter = "") =>
      code ? String.fromCharCode(parseInt(code, 16)) : CONTROLS[letter] ?? letter,
  );
}
