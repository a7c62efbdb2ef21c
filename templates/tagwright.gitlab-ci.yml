# A job that extends .tagwright has tagwright on PATH. Set TAGWRIGHT_URL to the address of one release's files.
.tagwright:
  before_script:
    - |
        : "${TAGWRIGHT_URL:?Set it to the address that holds the files of a tagwright release}"
        tagwright_dir=$(mktemp -d)
        export PATH="$tagwright_dir:$PATH"
        if command -v curl >/dev/null; then
          curl -fsSL --retry 2 -o "$tagwright_dir/install.sh" "${TAGWRIGHT_URL%/}/install.sh"
        else
          wget -q -O "$tagwright_dir/install.sh" "${TAGWRIGHT_URL%/}/install.sh"
        fi || { echo "Cannot download install.sh. Check TAGWRIGHT_URL, and that curl or wget is there." >&2; exit 4; }
        sh "$tagwright_dir/install.sh" --dir "$tagwright_dir" || exit
