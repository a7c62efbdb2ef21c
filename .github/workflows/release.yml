name: Release
on:
  push:
    branches: [main]
permissions:
  contents: read
concurrency: release
defaults:
  run: { shell: bash }
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      # An executable holds its version, so the manifests get it first. Only the last job commits.
      - name: Write the version
        run: |
          next=$(npx -y deno@2.9.6 task start release --dry-run --json | node -p 'JSON.parse(fs.readFileSync(0)).version')
          if [ "$(npx -y deno@2.9.6 task start show-version)" != "$next" ]; then
            npx -y deno@2.9.6 task start bump "$next"
          fi
      - run: npx -y deno@2.9.6 task compile
      - name: Test the executable
        run: |
          install -D dist/release/tagwright-linux-x64 "$RUNNER_TEMP/bin/tagwright"
          TAGWRIGHT_PROGRAM="$RUNNER_TEMP/bin/tagwright" .ci/run
      - uses: actions/upload-artifact@v4
        with: { name: release, path: dist/release, overwrite: true }

  try:
    needs: build
    strategy:
      matrix:
        include:
          - { runner: ubuntu-24.04-arm, file: tagwright-linux-arm64 }
          - { runner: macos-15-intel, file: tagwright-macos-x64 }
          - { runner: macos-latest, file: tagwright-macos-arm64 }
          - { runner: windows-latest, file: tagwright-windows-x64.exe }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: release, path: dist/release }
      - name: Release to a scratch remote
        env:
          PROGRAM: dist/release/${{ matrix.file }}
        run: |
          chmod +x "$PROGRAM"
          program="$PWD/$PROGRAM"
          cd "$(mktemp -d)"
          git init --bare --initial-branch=main remote.git
          git init --initial-branch=main work
          cd work
          git remote add origin ../remote.git
          echo 1.0.0 > VERSION
          git add VERSION
          git -c user.name=CI -c user.email=ci@example.com commit -m "feat: start"
          "$program" validate
          "$program" release 1.1.0 --no-forge
          [ "$(git -C ../remote.git show v1.1.0:VERSION)" = 1.1.0 ]

  publish:
    needs: try
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: release, path: dist/release }
      - name: Publish with the new executable
        env:
          GITHUB_TOKEN: ${{ github.token }}
        run: |
          program=dist/release/tagwright-linux-x64
          chmod +x "$program"
          built=$("$program" --version)
          next=$("$program" release --dry-run --json | node -p 'JSON.parse(fs.readFileSync(0)).version')
          if [ "$built" != "$next" ]; then
            echo "The executables are $built, but the release would be $next. Run all jobs again." >&2
            exit 1
          fi
          "$program" release --asset 'dist/release/*'
