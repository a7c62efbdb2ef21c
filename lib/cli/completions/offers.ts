/** What a shell may offer at each place of a command line, read from the tables. */
import { changelogFormats } from "../../changelog/table.ts";
import { bumpers } from "../../commits/bumpers.ts";
import { LEVELS } from "../../commits/commit.ts";
import { conventions } from "../../commits/conventions/table.ts";
import { rules } from "../../rules/table.ts";
import { schemes } from "../../schemes/table.ts";
import { aliases } from "../../tags/aliases.ts";
import type { Command } from "../command.ts";
import { flagsAfter, flagsBeforeCommand, type NamedFlag, type Spellings } from "../flags.ts";
import type { Commands } from "../table.ts";

/** An empty list is free text. */
export type Offer = readonly string[] | "files" | "folders";

export interface FlagOffer extends NamedFlag {
  /** With their dashes, the main one first. */
  spellings: string[];
  /** Undefined for a switch. */
  offer?: Offer;
}

export interface CommandOffer {
  /** The main one first. */
  names: string[];
  summary: string;
  /** Whether its name is offered. The others' flags complete all the same. */
  isListed: boolean;
  flags: FlagOffer[];
  /** For its first argument. */
  argument: readonly string[];
}

export interface Offers {
  /** Before the command. Hidden ones are here too, since their values must not be taken for it. */
  leading: FlagOffer[];
  commands: CommandOffer[];
}

const ALIASES = aliases.names().filter((name) => !name.endsWith("WORD"));

/** By the flag's name, or by the command's and the flag's. */
const BY_FLAG: Record<string, Offer> = {
  "alias": ALIASES,
  "bumper": bumpers.names(),
  "convention": conventions.names(),
  "manifest": "files",
  "rule": rules.names(),
  "scheme": schemes.names(),
  "scm-manifest": "files",
  "changelog format": changelogFormats.names(),
  "show-notes format": changelogFormats.names(),
};

/** By what the help calls the value. */
const BY_VALUE: Record<string, Offer> = {
  DIR: "folders",
  FILE: "files",
  GLOB: "files",
  LEVEL: LEVELS,
  PATH: "files",
};

function offerOf({ name, value, choices }: NamedFlag, command: string): Offer | undefined {
  if (!value) return undefined;
  return choices ?? BY_FLAG[`${command} ${name}`] ?? BY_FLAG[name] ?? BY_VALUE[value] ?? [];
}

function flagOffers(spellings: Spellings, command = ""): FlagOffer[] {
  const flags = new Map<string, FlagOffer>();
  for (const [spelling, flag] of spellings) {
    const known = flags.get(flag.name) ?? { ...flag, spellings: [], offer: offerOf(flag, command) };
    flags.set(flag.name, known);
    if (spelling === `--${flag.name}`) known.spellings.unshift(spelling);
    else known.spellings.push(spelling);
  }
  return [...flags.values()];
}

/** A usage spells a fixed word in lower case. */
function argumentOf(name: string, { usage = "" }: Command): readonly string[] {
  if (name === "show-alias") return ALIASES;
  return /LEVEL|INCREMENT/.test(usage) ? LEVELS : usage.match(/\b[a-z]+\b/g) ?? [];
}

export async function offersOf(table: Commands): Promise<Offers> {
  const commands = await Promise.all(
    Object.entries(table).map(async ([name, row]): Promise<CommandOffer> => {
      const { command } = await row.load();
      return {
        names: [name, ...row.also ?? []],
        summary: row.summary,
        isListed: row.group !== undefined,
        flags: flagOffers(flagsAfter(command), name).filter((flag) => !flag.hidden),
        argument: argumentOf(name, command),
      };
    }),
  );
  const help: CommandOffer = {
    names: ["help"],
    summary: "Show a command's flags and examples",
    isListed: true,
    flags: [],
    argument: commands.filter((each) => each.isListed).map(({ names }) => names[0]!),
  };
  return { leading: flagOffers(flagsBeforeCommand()), commands: [...commands, help] };
}

/** The spellings after which the next word is a value. */
export function withValues(flags: FlagOffer[]): string[] {
  return flags.flatMap(({ offer, spellings }) => offer ? spellings : []);
}
