#!/bin/sh
# Installs the tagwright executable for this machine from a release. On Windows, run it in Git Bash.
# Only the last line acts, so a download of this script that was cut short does nothing.
set -eu

usage() {
  cat <<'END'
Usage: sh install.sh --url URL [--dir FOLDER] [--sha256 HASH]

  --url URL      The address that holds one release's files (default: $TAGWRIGHT_URL)
  --dir FOLDER   Where to put tagwright (default: ~/.local/bin)
  --sha256 HASH  The executable's checksum (default: $TAGWRIGHT_SHA256, else the release's SHA256SUMS)

Prints the path of the installed file.
END
}

# Exit codes are tagwright's: 1 a check said no, 2 bad usage, 4 the server failed.
fail() {
  printf 'install.sh: %s\n' "$2" >&2
  exit "$1"
}

has() { command -v "$1" >/dev/null 2>&1; }

lower() { tr 'A-F' 'a-f'; }

is_hash() {
  case $1 in *[!0-9a-f]*) return 1 ;; esac
  [ ${#1} -eq 64 ]
}

read_options() {
  url=${TAGWRIGHT_URL:-} expected=${TAGWRIGHT_SHA256:-} dir=${HOME:+$HOME/.local/bin}
  while [ $# -gt 0 ]; do
    case $1 in
      -h | --help) usage && exit 0 ;;
      --url=* | --dir=* | --sha256=*) option=${1%%=*} value=${1#*=} ;;
      --url | --dir | --sha256)
        [ $# -gt 1 ] || fail 2 "$1 needs a value. See --help."
        option=$1 value=$2
        shift
        ;;
      *) fail 2 "Unknown argument $1. See --help." ;;
    esac
    shift
    case $option in
      --url) url=$value ;;
      --dir) dir=$value ;;
      --sha256) expected=$value ;;
    esac
  done
  case $url in
    http://?* | https://?*) url=${url%/} ;;
    *) fail 2 "Give the release's http(s) address, with --url or TAGWRIGHT_URL." ;;
  esac
  case $dir in
    '') fail 2 "There is no folder to install in. Give one with --dir." ;;
    /* | [A-Za-z]:*) ;;
    *) dir=$PWD/$dir ;;
  esac
  expected=$(printf %s "$expected" | lower)
  [ -z "$expected" ] || is_hash "$expected" || fail 2 "The given SHA-256 is not 64 hexadecimal digits."
}

choose_asset() {
  system=$(uname -s) machine=$(uname -m) program=tagwright
  case $system/$machine in
    Linux/x86_64 | Linux/amd64) asset=tagwright-linux-x64 ;;
    Linux/aarch64 | Linux/arm64) asset=tagwright-linux-arm64 ;;
    Darwin/x86_64) asset=tagwright-macos-x64 ;;
    Darwin/arm64) asset=tagwright-macos-arm64 ;;
    # Windows on ARM runs x64 programs.
    MINGW*/*64 | MSYS*/*64 | CYGWIN*/*64) asset=tagwright-windows-x64.exe program=tagwright.exe ;;
    *) fail 2 "There is no executable for $system on $machine. Use Linux, macOS or Windows, on x64 or arm64." ;;
  esac
}

# Messages leave out the address, which may hold a password.
download() {
  if has curl; then
    redirects=https
    case $url in http://*) redirects=http,https ;; esac
    curl -fsSL --proto-redir "=$redirects" --retry 2 --connect-timeout 30 --speed-limit 1 --speed-time 60 \
      -o "$stage/$2" "$url/$1"
  elif has wget; then
    wget -q -t 3 -T 60 -O "$stage/$2" "$url/$1"
  else
    fail 2 "Neither curl nor wget is on PATH. Install one."
  fi || fail 4 "Cannot download $1. Check that the address holds a release's files."
}

# Reads stdin, since these tools escape their output when a file's name has a backslash.
sha256() {
  if has sha256sum; then
    sha256sum
  elif has shasum; then
    shasum -a 256
  elif has openssl; then
    openssl dgst -sha256 -r
  else
    fail 2 "None of sha256sum, shasum and openssl is on PATH. Install one."
  fi
}

listed_hash() {
  LC_ALL=C tr -d '\r\357\273\277' <"$stage/SHA256SUMS" | {
    while read -r hash name || [ -n "$hash" ]; do
      if [ "${name#\*}" = "$asset" ]; then printf '%s\n' "$hash" | lower; fi
    done
  }
}

main() {
  read_options "$@"
  choose_asset
  [ ! -d "$dir/$program" ] || fail 2 "$dir/$program is a folder. Choose another place with --dir."

  stage=
  trap '[ -z "$stage" ] || rm -rf "$stage"' EXIT
  trap 'exit 129' HUP
  trap 'exit 130' INT
  trap 'exit 143' TERM
  # Beside the target, so that the last step is one rename.
  { mkdir -p "$dir" && stage=$(mktemp -d "$dir/.tagwright.XXXXXX"); } ||
    fail 2 "Cannot write to $dir. Choose another folder with --dir."

  if [ -z "$expected" ]; then
    download SHA256SUMS SHA256SUMS
    expected=$(listed_hash)
    is_hash "$expected" || fail 1 "SHA256SUMS does not hold exactly one checksum for $asset. Check the address."
  fi
  download "$asset" "$program"
  actual=$(sha256 <"$stage/$program")
  actual=${actual%% *}
  [ "$actual" = "$expected" ] || fail 1 "$asset does not match its SHA-256, so nothing was installed.
  expected $expected
  got      $actual
Try again. If it still differs, do not trust this download."

  chmod 755 "$stage/$program"
  version=$("$stage/$program" --version </dev/null) ||
    fail 1 "$asset does not run here, so nothing was installed. On Linux it needs glibc, which Alpine lacks."
  mv -f "$stage/$program" "$dir/$program"

  printf 'Installed tagwright %s\n' "${version#tagwright }" >&2
  case :$PATH: in *:"$dir":*) ;; *) printf 'Add %s to PATH.\n' "$dir" >&2 ;; esac
  printf '%s\n' "$dir/$program"
}

{ main "$@"; }
