import type { FlagOffer, Offers } from "./offers.ts";

/** Sets what one place of the line allows: its flags, its argument, and the value of the flag `$2`. */
function branch(names: string[], flags: FlagOffer[], argument: readonly string[]): string {
  const shown = flags.flatMap(({ hidden, spellings }) => hidden ? [] : spellings);
  const values = flags.flatMap(({ offer, spellings }) => {
    if (!offer) return [];
    return `        ${spellings.join("|")}) offer='${
      typeof offer === "string" ? `<${offer}>` : offer.join(" ")
    }' ;;`;
  });
  return [
    `    ${names.join("|")})`,
    `      flags='${shown.join(" ")}'`,
    `      argument='${argument.join(" ")}'`,
    "      case $2 in",
    ...values,
    "        *) return 1 ;;",
    "      esac ;;",
  ].join("\n");
}

/** Needs neither the bash-completion package nor anything newer than the bash 3.2 of macOS. */
export function bashScript({ leading, commands }: Offers): string {
  const listed = commands.filter((each) => each.isListed).map(({ names }) => names[0]!);
  return `# Completions of tagwright for bash

# Succeeds when $2 is a flag of the command $1 that takes a value.
_tagwright_lookup() {
  flags= argument= offer=
  case $1 in
${branch(["''"], leading, listed)}
${commands.map(({ names, flags, argument }) => branch(names, flags, argument)).join("\n")}
    *) return 1 ;;
  esac
}

_tagwright() {
  local line=\${COMP_LINE:0:COMP_POINT} words=() at word gap
  # bash splits words at "=" and ":" too. Join what no space parts.
  for ((at = 0; at <= COMP_CWORD; at++)); do
    gap=\${line%%[![:space:]]*}
    line=\${line#"$gap"}
    word=\${line:0:\${#COMP_WORDS[at]}}
    line=\${line#"$word"}
    if [[ $gap || $at == 0 ]]; then words+=("$word"); else words[\${#words[@]}-1]+=$word; fi
  done

  local last=$((\${#words[@]} - 1)) command= flag= given= flags argument offer
  local current=\${words[last]} start=
  for ((at = 1; at < last; at++)); do
    word=\${words[at]}
    if [[ $word == -- ]]; then return
    elif [[ $word == -?* ]]; then flag=$word; continue
    elif [[ $flag ]] && _tagwright_lookup "$command" "$flag"; then :
    elif [[ $command ]]; then given=1
    else command=$word
    fi
    flag=
  done

  if [[ $current == -*=* ]]; then
    start=\${current%%=*}=
    _tagwright_lookup "$command" "\${start%=}"
  elif [[ $current == -* ]]; then
    _tagwright_lookup "$command" ''
    offer=$flags
  elif ! _tagwright_lookup "$command" "$flag" && [[ ! $given ]]; then
    offer=$argument
  fi

  COMPREPLY=()
  # With no reply, bash itself completes and quotes a path.
  [[ $offer == '<files>' ]] && return
  compopt +o default 2>/dev/null
  if [[ $offer == '<folders>' ]]; then
    compopt -o dirnames 2>/dev/null
    return 0
  fi
  local kept=\${current%"$2"} IFS=' '
  for word in $offer; do
    word=$start$word
    if [[ $word == "$current"* ]]; then COMPREPLY+=("\${word#"$kept"}"); fi
  done
}

complete -o default -F _tagwright tagwright`;
}
