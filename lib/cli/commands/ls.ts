import { STYLES } from "../../config/import/commitizen/names.ts";
import type { Command } from "../command.ts";

const styles = Object.keys(STYLES).sort();

export const command: Command = {
  about: 'These are the values of "name" in a Commitizen file. "list-conventions" has those of a native one.',
  examples: [["ls", "Print one style a line"]],
  run: () => ({ lines: styles, json: { styles } }),
};
