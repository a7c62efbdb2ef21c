import { badInput } from "../../support/errors.ts";
import { suggestion } from "../../support/suggest.ts";
import type { Command } from "../command.ts";
import { bashScript } from "../completions/bash.ts";
import { fishScript } from "../completions/fish.ts";
import { offersOf } from "../completions/offers.ts";
import { zshScript } from "../completions/zsh.ts";
import { COMMANDS } from "../table.ts";

const SCRIPTS = new Map(Object.entries({ bash: bashScript, zsh: zshScript, fish: fishScript }));
const SHELLS = [...SCRIPTS.keys()];

export const command: Command = {
  usage: SHELLS.join(" | "),
  count: [1, 1],
  about: "The script completes commands, flags, their values and file names. It never runs tagwright, " +
    "so write it anew after an upgrade.",
  examples: [
    ["completions bash > ~/.tagwright.bash", 'Then add "source ~/.tagwright.bash" to ~/.bashrc'],
    ["completions zsh > ~/.tagwright.zsh", 'Then add "source ~/.tagwright.zsh" to ~/.zshrc, after compinit'],
    ["completions fish > ~/.config/fish/completions/tagwright.fish", "fish finds it there"],
  ],
  async run(call) {
    const shell = call.args[0]!.toLowerCase();
    const write = SCRIPTS.get(shell);
    if (!write) {
      throw badInput({
        code: "unknown-shell",
        problem: `There are no completions for "${call.args[0]}"`,
        next: suggestion(shell, SHELLS),
      });
    }
    const script = write(await offersOf(COMMANDS));
    return { lines: script.split("\n"), json: { shell, script } };
  },
};
