import { maskCredentials, printable } from "./safe_text.ts";

type Stream = typeof Deno.stdout;

const LEVELS = ["DEBUG", "INFO", "WARNING", "ERROR"] as const;
type Level = typeof LEVELS[number];

let threshold = 1;

/** Takes Vertagus's names for the levels. Any other value is ignored. */
export function setLogLevel(level: string | undefined): void {
  const index = LEVELS.indexOf(level?.toUpperCase() as Level);
  if (index >= 0) threshold = index;
}

/** Writes all of a text. A reader that has gone, such as `head`, is no error. */
export function writeTo(stream: Stream, text: string): void {
  const bytes = new TextEncoder().encode(text);
  // Once a plugin is loaded, stdout's own method leads to stderr.
  const { writeSync }: Stream = Object.getPrototypeOf(stream);
  try {
    for (let done = 0; done < bytes.length;) done += writeSync.call(stream, bytes.subarray(done));
  } catch (error) {
    if (!(error instanceof Deno.errors.BrokenPipe)) throw error;
  }
}

export function hasColour(stream: Stream): boolean {
  return !Deno.env.get("NO_COLOR") && Deno.env.get("TERM") !== "dumb" && stream.isTerminal();
}

const COLOURS = { red: 31, green: 32, yellow: 33, cyan: 36, dim: 2 };
export type Colour = keyof typeof COLOURS;

export function paint(colour: Colour, text: string): string {
  return `\x1b[${COLOURS[colour]}m${text}\x1b[0m`;
}

function log(level: Level, text: string, label?: [Colour, string]): void {
  if (LEVELS.indexOf(level) < threshold) return;
  const start = label ? `${hasColour(Deno.stderr) ? paint(...label) : label[1]} ` : "";
  writeTo(Deno.stderr, `${start}${printable(maskCredentials(text))}\n`);
}

/** Everything that is not a result goes to stderr through here. */
export const report = {
  debug: (text: string): void => log("DEBUG", text, ["dim", "debug:"]),
  note: (text: string): void => log("INFO", text),
  warn: (text: string): void => log("WARNING", text, ["yellow", "warning:"]),
  error: (code: string, text: string): void => log("ERROR", text, ["red", `error[${code}]:`]),
};
