/** The two forms that a program takes: a compiled executable, or a launcher that stands in for one. */
import { BUNDLE, chunkPaths, deno, type Outcome, RUNTIME_FLAGS } from "./bundle.ts";

interface CompileOptions {
  target?: string;
  signal?: AbortSignal;
}

/** Downloads Deno's runtime for the target, unless it is cached. */
export function compile(script: string, output: string, options: CompileOptions = {}): Promise<Outcome> {
  const target = options.target ? [`--target=${options.target}`] : [];
  // The bundle hides its lazy imports from Deno, so each chunk is named.
  const chunks = script === BUNDLE ? chunkPaths().map((path) => `--include=${path}`) : [];
  const args = [
    "compile",
    "--no-check",
    ...RUNTIME_FLAGS,
    ...target,
    ...chunks,
    `--output=${output}`,
    script,
  ];
  return deno(args, options.signal);
}

const shellQuote = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

/** Paths are absolute, so the launcher works through a symlink and with nothing on PATH. */
export async function writeLauncher(script: string, output: string): Promise<void> {
  const command = [Deno.execPath(), "run", ...RUNTIME_FLAGS, await Deno.realPath(script)];
  const text = `#!/bin/sh\nDENO_NO_UPDATE_CHECK=1 exec ${command.map(shellQuote).join(" ")} "$@"\n`;
  await Deno.writeTextFile(output, text, { mode: 0o755 });
}

export async function isLauncher(path: string): Promise<boolean> {
  using file = await Deno.open(path);
  const start = new Uint8Array(2);
  await file.read(start);
  return new TextDecoder().decode(start) === "#!";
}
