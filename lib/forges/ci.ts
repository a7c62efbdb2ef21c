export type Env = (name: string) => string | undefined;

/** The branch that a CI job runs for. None in a tag's or a request's pipeline. */
export function ciBranch(env: Env): string | undefined {
  return env("CI_COMMIT_BRANCH") || /^refs\/heads\/(.+)/.exec(env("GITHUB_REF") ?? "")?.[1];
}

/** The tag that a CI job runs for. */
export function ciTag(env: Env): string | undefined {
  return env("CI_COMMIT_TAG") || /^refs\/tags\/(.+)/.exec(env("GITHUB_REF") ?? "")?.[1];
}

export function isCi(env: Env): boolean {
  return ["CI", "GITLAB_CI", "GITHUB_ACTIONS"].some((name) => /^(true|1)$/i.test(env(name) ?? ""));
}

/** What a pipeline tells of its merge or pull request. */
export interface CiRequest {
  /** The request's newest commit. */
  head?: string;
  /** Commits of the target branch. */
  bases: string[];
  /** Whether `bases` reach every commit of the target branch that the request holds. */
  basesSuffice: boolean;
  targetBranch?: string;
  /** The commit in which the forge merged the request for this pipeline alone. */
  trialMerge?: string;
}

/** The request that a CI job runs for. `readFile` gives a file's text. */
export function ciRequest(env: Env, readFile: (path: string) => string | undefined): CiRequest | undefined {
  const ids = (...names: string[]): string[] => commitIds(names.map((name) => env(name)));
  const targetBranch = env("CI_MERGE_REQUEST_TARGET_BRANCH_NAME") || undefined;
  const bases = ids("CI_MERGE_REQUEST_DIFF_BASE_SHA", "CI_MERGE_REQUEST_TARGET_BRANCH_SHA");
  if (targetBranch || bases.length > 0) {
    // The source's id is set just where the pipeline's own commit is a trial merge.
    const [head] = ids("CI_MERGE_REQUEST_SOURCE_BRANCH_SHA", "CI_COMMIT_SHA");
    return { head, bases, basesSuffice: bases.length > 0, targetBranch };
  }

  const path = env("GITHUB_EVENT_PATH");
  const { head, base } = pullRequestIn(path && readFile(path));
  const branch = env("GITHUB_BASE_REF") || (typeof base?.ref === "string" ? base.ref : undefined);
  if (!branch && !base) return undefined;
  return {
    head: commitIds([head?.sha])[0],
    bases: commitIds([base?.sha]),
    // The event's base may be older than what the request has merged since.
    basesSuffice: false,
    targetBranch: branch,
    trialMerge: /^refs\/pull\/\d+\/merge$/.test(env("GITHUB_REF") ?? "") ? ids("GITHUB_SHA")[0] : undefined,
  };
}

type Side = { sha?: unknown; ref?: unknown } | undefined;

function pullRequestIn(event: string | undefined): { head?: Side; base?: Side } {
  try {
    return JSON.parse(event ?? "")?.pull_request ?? {};
  } catch {
    // A container may lack the event's file, and the variables are enough.
    return {};
  }
}

/** The values that are full commit ids. All zeros stands for none. */
export function commitIds(values: unknown[]): string[] {
  return values.filter((value): value is string =>
    typeof value === "string" && /^(?!0+$)[\da-f]{40,64}$/.test(value)
  );
}

/** Whether the job runs for a merge or pull request, or in a merge queue, on code that is not merged yet. */
export function isRequestPipeline(env: Env): boolean {
  const marks = [
    "CI_MERGE_REQUEST_IID",
    "CI_MERGE_REQUEST_TARGET_BRANCH_NAME",
    "GITHUB_HEAD_REF",
    "GITHUB_BASE_REF",
  ];
  return marks.some((name) => env(name)) ||
    /^(merge_request_event|external_pull_request_event)$/.test(env("CI_PIPELINE_SOURCE") ?? "") ||
    /^(pull_request|merge_group)/.test(env("GITHUB_EVENT_NAME") ?? "") ||
    /^refs\/pull\//.test(env("GITHUB_REF") ?? "");
}
