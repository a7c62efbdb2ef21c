name: Set up tagwright
description: Installs the tagwright executable of a release, checks its SHA-256 and puts it on PATH.
inputs:
  url:
    description: The address that holds one release's files.
    required: true
  sha256:
    description: The executable's checksum. By default it is read from the release's SHA256SUMS.
    default: ""
runs:
  using: composite
  steps:
    # On Windows this is Git Bash. Inputs arrive as variables, so that they never become shell code.
    - shell: bash
      env:
        TAGWRIGHT_URL: ${{ inputs.url }}
        TAGWRIGHT_SHA256: ${{ inputs.sha256 }}
      run: |
        folder="$RUNNER_TEMP/tagwright"
        PATH="$PATH:$folder" sh "$GITHUB_ACTION_PATH/install.sh" --dir "$folder"
        printf '%s\n' "$folder" >> "$GITHUB_PATH"
