import type { CommandOffer, FlagOffer, Offer, Offers } from "./offers.ts";

const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
const escape = (text: string): string => text.replace(/[\\[\]:]/g, "\\$&");

function action(offer: Offer): string {
  if (typeof offer === "string") return offer === "files" ? "_files" : "_files -/";
  return offer.length > 0 ? `(${offer.map(escape).join(" ")})` : " ";
}

function flagSpecs({ spellings, help, value = "", takes, offer, hidden }: FlagOffer): string[] {
  const repeats = takes === "each" || takes === "many";
  const start = (hidden ? "!" : "") + (repeats ? "*" : `(${spellings.join(" ")})`);
  const end = offer ? `${takes === "optional" ? "::" : ":"}${escape(value)}:${action(offer)}` : "";
  return spellings.map((each) => `${start}${each}${offer ? "=" : ""}[${escape(help)}]${end}`);
}

function listOf(specs: string[], indent: string): string {
  return specs.map((spec) => ` \\\n${indent}${quote(spec)}`).join("");
}

function branch({ names, flags, argument }: CommandOffer): string {
  const specs = [
    ...flags.flatMap(flagSpecs),
    ...argument.length > 0 ? [`1::argument:${action(argument)}`] : [],
  ];
  return `        ${names.join("|")}) _arguments -S :${listOf(specs, " ".repeat(10))} && ret=0 ;;`;
}

/** Works from a file on `fpath`, and when it is sourced. */
export function zshScript({ leading, commands }: Offers): string {
  const listed = commands.filter((each) => each.isListed)
    .map(({ names, summary }) => `        ${quote(`${names[0]}:${summary}`)}`);
  const specs = [...leading.flatMap(flagSpecs), "(-): :->command", "(-)*:: :->rest"];
  return `#compdef tagwright

_tagwright() {
  local curcontext=$curcontext state state_descr line ret=1
  local -A opt_args
  _arguments -C :${listOf(specs, "    ")} && ret=0
  case $state in
    command)
      local -a listed=(
${listed.join("\n")}
      )
      _describe -t commands command listed && ret=0 ;;
    rest)
      case $words[1] in
${commands.map(branch).join("\n")}
      esac ;;
  esac
  return ret
}

if [[ $funcstack[1] == _tagwright && $zsh_eval_context[-1] != file ]]; then
  _tagwright "$@"
else
  compdef _tagwright tagwright
fi`;
}
