/** Presses Tab in real shells, and gives each line as it then stands. */
import assert from "node:assert/strict";
import { start } from "./process.ts";

// Ctrl-T writes the line to a file and clears it. The last line ends the shell.
const SETUP = {
  bash: String.raw`bind -x '"\C-t": printf "%s\n" "$READLINE_LINE" >> ~/lines; READLINE_LINE='
source ~/script`,
  zsh: String.raw`autoload -U compinit; mkdir ~/functions; cp ~/script ~/functions/_tagwright
fpath=(~/functions $fpath); compinit -u -D; unsetopt auto_list auto_menu
keep() { print -r -- $BUFFER >> ~/lines; BUFFER= }; zle -N keep; bindkey -e; bindkey '^T' keep`,
};
const START = { bash: ["bash", "--norc", "--noprofile", "-i"], zsh: ["zsh", "-f", "-i"] };

// Types each line only when the one before is done, so that no key arrives while the terminal is cooked.
const TYPIST = String.raw`
import json, os, pty, select, sys, time
argv, lines = json.loads(sys.argv[1])
path = os.path.expanduser("~/lines")
pid, fd = pty.fork()
if pid == 0: os.execvp(argv[0], argv)
def wait(count):
    end = time.time() + 60
    while not os.path.exists(path) or open(path).read().count("\n") < count:
        if time.time() > end: sys.exit("the shell did not answer")
        if select.select([fd], [], [], 0.01)[0]: os.read(fd, 65536)
os.write(fd, b"source ~/setup; echo ready > ~/lines\n")
for count, line in enumerate(["\x14"] + [line + "\t\x14" for line in lines], 1):
    wait(count)
    os.write(fd, line.encode())
wait(len(lines) + 2)
os.kill(pid, 9)
`;

function succeeds(program, ...args) {
  try {
    return new Deno.Command(program, { args }).outputSync().success;
  } catch {
    return false;
  }
}

/** bash and zsh need a terminal, which Python provides. bash 3 cannot hand over its line. */
export function canComplete(shell) {
  if (shell === "fish") return succeeds("fish", "--version");
  return succeeds(shell, "-c", shell === "bash" ? "((BASH_VERSINFO > 3))" : ":") &&
    succeeds("python3", "-c", "import pty");
}

async function output(folder, program, args) {
  const run = await start(program, args, { cwd: folder.path, env: { ...folder.env, TERM: "xterm" } }).done;
  assert.deepEqual([run.code, run.stderr], [0, ""]);
  return run.stdout;
}

/** fish lists its matches without a terminal. It also lists loose ones, which Tab takes only as a last resort. */
async function inFish(folder, lines) {
  const code = "source ~/script; for line in $argv; complete -C $line; echo END; end";
  const answers = (await output(folder, "fish", ["--no-config", "-c", code, ...lines])).split("END\n");
  return lines.map((line, at) => {
    const word = line.split(" ").at(-1);
    const matches = [...new Set(answers[at].match(/^[^\t\n]+/gm))].filter((each) => each.startsWith(word));
    return matches.length === 1
      ? line.slice(0, line.length - word.length) + matches[0].replaceAll(" ", "\\ ")
      : line;
  });
}

export async function completed(folder, shell, script, lines) {
  const { HOME } = folder.env;
  await Deno.writeTextFile(`${HOME}/script`, script);
  if (shell === "fish") return await inFish(folder, lines);
  await Deno.writeTextFile(`${HOME}/setup`, SETUP[shell]);
  const python = new Deno.Command("python3", { args: ["-c", "import sys; print(sys.executable, end='')"] });
  const interpreter = new TextDecoder().decode(python.outputSync().stdout);
  await output(folder, interpreter, ["-c", TYPIST, JSON.stringify([START[shell], lines])]);
  return (await Deno.readTextFile(`${HOME}/lines`)).split("\n").slice(2, -1);
}
