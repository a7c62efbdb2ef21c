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

export const scenarios: Scenario[] = [
  {
    name: "changelog, whole",
    args: WHOLE,
    sizes: { 1_000: {}, 10_000: {}, 100_000: { ratio: 2.5, megabytes: 300 } },
    floor: { name: "git log", command: ["git", "log"] },
    runs: 5,
  },
  {
    name: "changelog, one more release",
    args: ["changelog", "--dry-run", "--version", "99.0.0"],
    sizes: { 1_000: {}, 10_000: {}, 100_000: {} },
    runs: 5,
    async setUp(history) {
      const { path: cwd, env } = history;
      const program = await Deno.realPath("dist/tagwright");
      await new Deno.Command(program, { args: ["changelog"], cwd, env, clearEnv: true }).output();
      await git(history, ["add", "CHANGELOG.md"]);
    },
  },
  {
    name: "changelog beside git-cliff",
    args: WHOLE,
    sizes: { 1_000: { ratio: 1 / 2 }, 10_000: { ratio: 1 / 20 } },
    floor: { name: "git-cliff", command: [cliff ?? "git-cliff", "--offline", "--no-exec"] },
    runs: 3,
    skip: cliff
      ? undefined
      : 'git-cliff is not on PATH or in GIT_CLIFF; "npm install --global git-cliff" has it',
  },
];
