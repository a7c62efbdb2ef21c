/** A list in which a key jumps to a choice. The library's own has either keys or arrows, not both. */
import { SelectPrompt } from "@clack/core";
import { limitOptions, S_BAR, S_BAR_END, S_RADIO_ACTIVE, S_RADIO_INACTIVE, symbol } from "@clack/prompts";
import { styleText } from "node:util";
import type { Choice } from "../commits/form.ts";
import { answered, shown, STREAMS } from "./prompts.ts";

const SPARE_KEYS = "1234567890abcdefghijklmnopqrstuvwxyz";

/** A choice whose key is missing, taken or not one character gets the first spare one. */
function keysOf(choices: Choice[]): (string | undefined)[] {
  const wanted = choices.map(({ key }) => key?.toLowerCase());
  const spare = [...SPARE_KEYS].filter((key) => !wanted.includes(key));
  return wanted.map((key, index) => key?.length === 1 && wanted.indexOf(key) === index ? key : spare.shift());
}

export function selectByKey(message: string, choices: Choice[], initial?: string): Promise<string> {
  const keys = keysOf(choices);
  const options = shown(
    choices.map(({ value, name = value }, at) => ({
      value,
      label: `${keys[at] ? `${keys[at]})` : "  "} ${name}`,
    })),
  );
  const prompt = new SelectPrompt({
    ...STREAMS,
    options,
    initialValue: initial,
    render(): string {
      const title = `${styleText("gray", S_BAR)}\n${symbol(this.state)}  ${message}`;
      if (this.state === "submit" || this.state === "cancel") {
        return `${title}\n${styleText("gray", S_BAR)}  ${styleText("dim", options[this.cursor]!.label!)}`;
      }
      const rows = limitOptions({
        ...STREAMS,
        options,
        cursor: this.cursor,
        columnPadding: 3,
        rowPadding: 5,
        style: ({ label }, active) =>
          active
            ? `${styleText("green", S_RADIO_ACTIVE)} ${label}`
            : styleText("dim", `${S_RADIO_INACTIVE} ${label}`),
      });
      rows.push(styleText("dim", "A key or ↑/↓ to choose • Enter: confirm"));
      return [
        title,
        ...rows.map((row) => `${styleText("cyan", S_BAR)}  ${row}`),
        styleText("cyan", S_BAR_END),
        "",
      ].join("\n");
    },
  });
  prompt.on("key", (key) => {
    const at = key ? keys.indexOf(key.toLowerCase()) : -1;
    if (at >= 0) [prompt.cursor, prompt.value] = [at, options[at]!.value];
  });
  return answered(prompt.prompt());
}
