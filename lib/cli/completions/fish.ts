import { type CommandOffer, type FlagOffer, type Offer, type Offers, withValues } from "./offers.ts";

const quote = (text: string): string => `'${text.replace(/[\\']/g, "\\$&")}'`;

/** fish takes a short flag of several letters for an "old" one. */
function option(spelling: string): string {
  if (spelling.startsWith("--")) return `-l ${spelling.slice(2)}`;
  return `${spelling.length === 2 ? "-s" : "-o"} ${spelling.slice(1)}`;
}

function values(offer: Offer): string {
  if (offer === "files") return "-r -F";
  if (offer === "folders") {
    return '-x -a \'(__fish_complete_directories (commandline -ct | string replace -r -- "^-[^=]*=" ""))\'';
  }
  return offer.length > 0 ? `-x -a ${quote(offer.join(" "))}` : "-x";
}

function complete(condition: string, ...parts: string[]): string {
  return `complete -c tagwright -n ${quote(condition)} ${parts.join(" ")}`;
}

function flagLines(condition: string, flags: FlagOffer[]): string[] {
  return flags.filter((flag) => !flag.hidden).map(({ spellings, offer, help }) =>
    complete(condition, ...spellings.map(option), ...offer ? [values(offer)] : [], "-d", quote(help))
  );
}

function commandLines({ names, flags, argument }: CommandOffer): string[] {
  const condition = `__tagwright_in ${names.join(" ")}`;
  const first = `${condition}; and __tagwright_count 1 ${withValues(flags).join(" ")}`;
  return [
    ...flagLines(condition, flags),
    ...argument.length > 0 ? [complete(first, "-a", quote(argument.join(" ")))] : [],
  ];
}

export function fishScript({ leading, commands }: Offers): string {
  const atStart = "__tagwright_count 0";
  const listed = commands.filter((each) => each.isListed)
    .map(({ names, summary }) => complete(atStart, "-a", names[0]!, "-d", quote(summary)));
  return `# Completions of tagwright for fish

# The command and its arguments so far. $argv has the command's flags that take a value.
function __tagwright_words
    set -l valued ${withValues(leading).join(" ")}
    set -l previous ''
    for word in (commandline -opc)[2..]
        if not string match -qr -- '^-.' $word; and not contains -- $previous $valued
            printf '%s\\n' $word
            set valued $argv
        end
        set previous $word
    end
end

function __tagwright_in
    set -l words (__tagwright_words)
    contains -- "$words[1]" $argv
end

function __tagwright_count
    test (count (__tagwright_words $argv[2..])) -eq $argv[1]
end

complete -c tagwright -e
complete -c tagwright -f
${[...listed, ...flagLines(atStart, leading), ...commands.flatMap(commandLines)].join("\n")}`;
}
