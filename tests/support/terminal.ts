/** Runs the built program in a real terminal, which Python's `pty` provides. */
import assert from "node:assert/strict";
import { stripVTControlCharacters } from "node:util";
import { PROGRAM } from "./process.ts";

export const KEY = { enter: "\r", down: "\x1b[B", backspace: "\x7f", space: " ", interrupt: "\x03" };

const RELAY = `
import os, pty, sys
sized = ["sh", "-c", 'stty rows 40 cols 80; exec "$@"', "sh"]
sys.exit(os.waitstatus_to_exitcode(pty.spawn(sized + sys.argv[1:])))
`;

// The interpreter itself, since a version manager's shim may not work under another HOME.
const PYTHON = findPython();

function findPython() {
  try {
    const args = ["-c", "import os, pty, sys; os.waitstatus_to_exitcode; print(sys.executable)"];
    const { success, stdout } = new Deno.Command("python3", { args }).outputSync();
    return success ? new TextDecoder().decode(stdout).trim() : undefined;
  } catch {
    return undefined;
  }
}

/** A test that is reported as ignored where there is no Python 3.9 or later with `pty`. */
export function terminalTest(name, fn) {
  Deno.test({ name, ignore: !PYTHON, fn });
}

/**
 * Each step is `[text, keys]`: wait for the text, then type the keys.
 * Gives the exit code, and all that was drawn without its escape sequences.
 */
export async function inTerminal(repo, args, steps = []) {
  const child = new Deno.Command(PYTHON, {
    args: ["-c", RELAY, PROGRAM, ...args],
    cwd: repo.path,
    clearEnv: true,
    env: { ...repo.env, TERM: "xterm-256color" },
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const timer = setTimeout(() => child.kill("SIGKILL"), 30_000);
  const keyboard = child.stdin.getWriter();
  const waiting = [...steps];
  let drawn = "";
  let seen = 0;
  for await (const chunk of child.stdout.pipeThrough(new TextDecoderStream())) {
    drawn += chunk;
    if (!waiting.length || !stripVTControlCharacters(drawn.slice(seen)).includes(waiting[0][0])) continue;
    seen = drawn.length;
    await keyboard.write(new TextEncoder().encode(waiting.shift()[1]));
  }
  const { code } = await child.status;
  clearTimeout(timer);
  await keyboard.close().catch(() => {});
  const screen = stripVTControlCharacters(drawn).replaceAll("\r", "");
  assert.equal(waiting.length, 0, `"${waiting[0]?.[0]}" never appeared in:\n${screen}`);
  return { code, screen };
}
