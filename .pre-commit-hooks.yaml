- id: tagwright-check
  name: tagwright check
  description: Checks the commit message against the project's convention.
  entry: tagwright check --allow-abort
  args: [--commit-msg-file]
  language: node
  stages: [commit-msg]
  minimum_pre_commit_version: "3.2.0"

- id: tagwright-check-push
  name: tagwright check (push)
  description: Checks the messages of the commits that a push adds.
  entry: tagwright check --pre-push
  language: node
  stages: [pre-push]
  always_run: true
  pass_filenames: false
  minimum_pre_commit_version: "3.2.0"

- id: tagwright-validate
  name: tagwright validate
  description: Checks the version against the project's rules.
  entry: tagwright validate
  language: node
  stages: [pre-push]
  always_run: true
  pass_filenames: false
  minimum_pre_commit_version: "3.2.0"
