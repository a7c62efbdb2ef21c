/** Builds a repository with a long history, and a bare remote, in seconds. */

export const COMMITS_PER_TAG = 50;

export interface History {
  /** The working copy. */
  path: string;
  /** Its bare `origin`. */
  remote: string;
  commits: number;
  /** The whole environment for anything that runs in it. */
  env: Record<string, string>;
}

export interface Shape {
  commits: number;
  /** Whether every message ends in a `Changelog` trailer. */
  hasTrailers?: boolean;
}

export async function git(history: History, args: string[], input = ""): Promise<void> {
  const { path: cwd, env } = history;
  const child = new Deno.Command("git", { args, cwd, env, clearEnv: true, stdin: "piped", stdout: "null" })
    .spawn();
  await new Blob([input]).stream().pipeTo(child.stdin);
  if (!(await child.status).success) throw new Error(`git ${args.join(" ")} failed`);
}

const TYPES = ["feat", "fix", "docs", "fix(cli)", "refactor", "chore(deps)", "perf"];
const CATEGORIES = ["added", "fixed", "changed"];
const CONFIG = `scm:
  tag_prefix: v
project:
  manifests:
    - { type: package_json, path: package.json }
  rules: [not_empty, valid_version, any_increment, manifests_comparison]
`;

const nthVersion = (n: number): string => `${1 + Math.floor(n / 100)}.${n % 100}.0`;
// All text here is ASCII, so its length is its size in bytes.
export const data = (text: string): string => `data ${text.length}\n${text}\n`;
export const file = (name: string, text: string): string => `M 100644 inline ${name}\n${data(text)}`;

/** Each run of commits declares the next version, then is tagged midway, so HEAD has unreleased work. */
function importStream({ commits, hasTrailers }: Shape): string {
  const parts: string[] = [];
  for (let n = 1; n <= commits; n++) {
    const author = `Bench <bench@example.com> ${1_600_000_000 + n * 60} +0000`;
    const trailer = hasTrailers ? `\nChangelog: ${CATEGORIES[n % CATEGORIES.length]}\n` : "";
    const message = `${
      TYPES[n % TYPES.length]
    }: change number ${n}\n\nThe reason for change ${n}.\n${trailer}`;
    const version = nthVersion(Math.floor((n + COMMITS_PER_TAG / 2 - 1) / COMMITS_PER_TAG));
    const sinceTag = (n + COMMITS_PER_TAG / 2) % COMMITS_PER_TAG;
    parts.push(`commit refs/heads/main\nmark :${n}\ncommitter ${author}\n${data(message)}`);
    if (n === 1) parts.push(file("tagwright.yaml", CONFIG));
    if (n === 1 || sinceTag === 1) {
      parts.push(file("package.json", `{\n  "name": "bench",\n  "version": "${version}"\n}\n`));
    }
    if (sinceTag === 0) parts.push(`tag v${version}\nfrom :${n}\ntagger ${author}\n${data(`v${version}`)}`);
  }
  return parts.join("");
}

/** Writes a bare repository, which scenarios copy and never change. */
export async function buildHistory(root: string, shape: Shape, env: History["env"]): Promise<History> {
  const path = await Deno.makeTempDir({ dir: root });
  const history = { path, remote: path, commits: shape.commits, env };
  await git(history, ["init", "--quiet", "--bare", "--initial-branch=main"]);
  await git(history, ["fast-import", "--quiet"], importStream(shape));
  return history;
}

/** A fresh clone with a remote of its own, so that no scenario affects another. */
export async function copyHistory(source: History, root: string): Promise<History> {
  const folder = await Deno.makeTempDir({ dir: root });
  const copy = { ...source, path: `${folder}/work`, remote: `${folder}/origin.git` };
  await git(source, ["clone", "--quiet", "--bare", source.remote, copy.remote]);
  await git(source, ["clone", "--quiet", copy.remote, copy.path]);
  return copy;
}

/** A repository with no commit and no remote, for a scenario that only needs files. */
export async function emptyHistory(root: string, env: History["env"]): Promise<History> {
  const path = await Deno.makeTempDir({ dir: root });
  const history = { path, remote: path, commits: 0, env };
  await git(history, ["init", "--quiet", "--initial-branch=main"]);
  return history;
}
