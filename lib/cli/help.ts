import type { Flag, Flags } from "./command.ts";
import { GLOBAL_FLAGS, LEADING_FLAGS } from "./flags.ts";
import { type Commands, type FoundCommand, GROUPS } from "./table.ts";

const WIDTH = 100;
/** A longer label gets a line of its own, so that it does not squeeze every description. */
const WIDEST_LABEL = 34;

type Row = [label: string, text: string];

export function mainHelp(commands: Commands): string[] {
  const width = Math.max(...Object.keys(commands).map((name) => name.length));
  const groups = Object.entries(GROUPS).flatMap(([group, heading]) => {
    const rows = Object.entries(commands).filter(([, row]) => row.group === group);
    return section(heading, columns(rows.map(([name, row]) => [name.padEnd(width), row.summary])));
  });
  return [
    "tagwright checks, bumps, tags and releases the version of a git project.",
    "",
    "Usage: tagwright COMMAND [FLAGS]",
    ...groups,
    ...section("Flags, before or after the command", columns(flagRows(GLOBAL_FLAGS))),
    ...section("Flags, before the command only", columns(flagRows(LEADING_FLAGS))),
    "",
    'Run "tagwright help COMMAND" for its flags and examples.',
  ];
}

export function commandHelp({ name, row, command }: FoundCommand): string[] {
  const headed = Object.entries(command.flags ?? {});
  const own = new Set(headed.flatMap(([, flags]) => Object.keys(flags)));
  const globals = Object.keys(GLOBAL_FLAGS).filter((flag) => !own.has(flag)).map((flag) => `--${flag}`);
  const usage = [name, command.usage, "[FLAGS]", command.passesOn && "[-- ARGUMENTS]"].filter(Boolean);
  const examples = command.examples.flatMap(([typed, effect]) => [
    ...wrap(effect, "  # "),
    // Never wrapped, so that it can be pasted.
    `  tagwright ${typed}`,
  ]);
  return [
    ...wrap(`${row.summary}.`),
    "",
    `Usage: tagwright ${usage.join(" ")}`,
    ...row.also?.length ? [`Also spelled: ${row.also.join(", ")}`] : [],
    ...command.about ? ["", ...wrap(command.about)] : [],
    ...headed.flatMap(([heading, flags]) => section(heading, columns(flagRows(flags)))),
    ...section('Global flags (see "tagwright --help")', wrap(globals.join(", "), "  ")),
    ...section("Examples", examples),
  ];
}

function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? ["", `${heading}:`, ...lines] : [];
}

function flagRows(flags: Flags): Row[] {
  return Object.entries(flags).filter(([, flag]) => !flag.hidden).map(([name, flag]) => {
    const short = flag.also?.find((spelling) => /^-[^-]$/.test(spelling));
    const choices = flag.choices ? ` (${flag.choices.join(", ")})` : "";
    const repeats = flag.takes === "each" && !/repeat/i.test(flag.help) ? " (repeatable)" : "";
    return [`${short ? `${short}, ` : "    "}--${name}${valueLabel(flag)}`, flag.help + choices + repeats];
  });
}

function valueLabel({ value, takes }: Flag): string {
  if (!value) return "";
  return takes === "many" ? ` [${value}...]` : takes === "optional" ? ` [${value}]` : ` ${value}`;
}

function columns(rows: Row[]): string[] {
  const width = Math.max(0, ...rows.map(([label]) => label.length).filter((each) => each <= WIDEST_LABEL));
  const indent = " ".repeat(width + 4);
  return rows.flatMap(([label, text]) => {
    const [first = "", ...others] = wrap(text, indent);
    if (label.length > width) return [`  ${label}`, first, ...others];
    return [`  ${label.padEnd(width)}  ${first.trimStart()}`, ...others];
  });
}

/** Breaks at spaces, and keeps the text's own line breaks and indentation. */
function wrap(text: string, start = ""): string[] {
  return text.split("\n").flatMap((paragraph) => {
    if (start.length + paragraph.length <= WIDTH) return [(start + paragraph).trimEnd()];
    const indent = start + paragraph.match(/^ */)![0];
    const lines: string[] = [];
    for (const word of paragraph.trim().split(/ +/)) {
      const last = lines.at(-1);
      if (last !== undefined && last.length + word.length < WIDTH) lines[lines.length - 1] += ` ${word}`;
      else lines.push(indent + word);
    }
    return lines;
  });
}
