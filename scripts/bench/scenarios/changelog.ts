import { git } from "../history.ts";
import type { Scenario } from "../scenarios.ts";

const WHOLE = ["changelog", "--rebuild", "--dry-run"];

/** The program that GIT_CLIFF names, else the one on PATH. It is no dependency of this project. */
function findGitCliff(): string | undefined {
  const program = Deno.env.get("GIT_CLIFF") ?? "git-cliff";
  try {
    return new Deno.Command(program, { args: ["--version"] }).outputSync().success ? program : undefined;
  } catch {
    return undefined;
  }
}

const cliff = findGitCliff();

const AGAINST_LOG = {
  args: WHOLE,
  sizes: { 100_000: { ratio: 2.5, megabytes: 300 } },
  floor: { name: "git log", command: ["git", "log"] },
  runs: 4,
};

/** Both tools have their default format. The flags only keep git-cliff from asking a forge or running commands. */
const AGAINST_CLIFF = {
  name: "changelog beside git-cliff",
  args: WHOLE,
  floor: { name: "git-cliff", command: [cliff ?? "git-cliff", "--offline", "--no-exec"] },
  skip: cliff
    ? undefined
    : 'git-cliff is not on PATH or in GIT_CLIFF; "npm install --global git-cliff" has it',
};

export const scenarios: Scenario[] = [
  {
    ...AGAINST_LOG,
    name: "changelog, whole",
    sizes: { 10_000: {}, ...AGAINST_LOG.sizes },
  },
  {
    ...AGAINST_LOG,
    name: "changelog, Commitizen's style",
    async setUp({ path }) {
      await Deno.remove(`${path}/tagwright.yaml`);
      const config = '[tool.commitizen]\nversion_provider = "npm"\ntag_format = "v$version"\n';
      await Deno.writeTextFile(`${path}/.cz.toml`, config);
    },
  },
  {
    ...AGAINST_LOG,
    name: "changelog, one GitLab section",
    args: ["changelog", "--dry-run", "--format", "gitlab", "--version", "99.0.0", "--from", "v1.0.0"],
    hasTrailers: true,
  },
  {
    name: "changelog, one more release",
    args: ["changelog", "--dry-run", "--version", "99.0.0"],
    sizes: { 1_000: {}, 100_000: {} },
    runs: 5,
    async setUp(history) {
      const { path: cwd, env } = history;
      const program = await Deno.realPath("dist/tagwright");
      await new Deno.Command(program, { args: ["changelog"], cwd, env, clearEnv: true }).output();
      await git(history, ["add", "CHANGELOG.md"]);
    },
  },
  { ...AGAINST_CLIFF, sizes: { 1_000: { ratio: 1 / 2 } } },
  { ...AGAINST_CLIFF, sizes: { 10_000: { ratio: 1 / 20 } }, runs: 4 },
];
