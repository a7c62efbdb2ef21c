export type Env = (name: string) => string | undefined;

/** The branch that a CI job runs for. None in a tag's or a request's pipeline. */
export function ciBranch(env: Env): string | undefined {
  return env("CI_COMMIT_BRANCH") || /^refs\/heads\/(.+)/.exec(env("GITHUB_REF") ?? "")?.[1];
}
