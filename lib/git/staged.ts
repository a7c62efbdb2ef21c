/** git as the user would run it: from their folder, with their arguments and their terminal. */
import { disk } from "../support/disk.ts";
import { badInput } from "../support/errors.ts";
import { join } from "../support/paths.ts";
import { catchingInterrupts, outputOf, spawn } from "../support/process.ts";
import { report } from "../support/report.ts";
import type { Git } from "./git.ts";

/** With these, only the real commit can tell what it holds. */
const CHOSEN_LATER = ["-p", "--patch", "--interactive"];
const UNMERGED = /^(U.|.U|AA|DD) /m;

/** Refuses a commit that git would refuse whatever its message. Leaves the index as it is. */
export async function checkCommittable(git: Git, folder: string, args: string[]): Promise<void> {
  if (args.some((arg) => CHOSEN_LATER.includes(arg))) return;
  const { ok, stdout, stderr } = await git.attempt(
    ["-C", folder, "commit", "--dry-run", "--porcelain", "--file=-", ...args],
    { input: "" },
  );
  const said = stderr.split("\n").filter((line) => /^(error|fatal):/.test(line));
  if (!ok && said.length) {
    throw badInput({
      code: "cannot-commit",
      problem: "git cannot make this commit",
      details: said,
      next: 'Mend what git reports, or the arguments after "--"',
    });
  }
  if (UNMERGED.test(stdout)) {
    throw badInput({
      code: "unmerged-files",
      problem: "Some files have unresolved conflicts",
      next: 'Resolve those that "git status" lists, and stage them with "git add"',
    });
  }
  if (ok || args.includes("--allow-empty")) return;
  throw badInput({
    code: "nothing-staged",
    problem: "Nothing is staged, so there is nothing to commit",
    next: args.includes("--all")
      ? 'No tracked file has changed. Stage new files with "git add"'
      : 'Stage your changes with "git add", or pass --all',
  });
}

/** Hooks, editors and signing programs may ask questions. Gives git's exit code. */
export async function runInTerminal(folder: string, args: string[]): Promise<number> {
  report.debug(`git ${args.join(" ")}`);
  // Where a program reads stdout, it must find only our result there.
  const stdout = Deno.stdout.isTerminal() ? "inherit" : "piped";
  const child = spawn("git", { args, cwd: folder, stdin: "inherit", stdout, stderr: "inherit" });
  const relayed = stdout === "piped" && child.stdout.pipeTo(Deno.stderr.writable, { preventClose: true });
  const [{ code }] = await outputOf(child, Promise.all([child.status, relayed]));
  return code;
}

/** Has the user edit a message in git's editor. Gives the file's new bytes, or nothing when the editor fails. */
export async function editInEditor(git: Git, message: string): Promise<Uint8Array | undefined> {
  const folder = Deno.makeTempDirSync({ prefix: "tagwright-" });
  try {
    // Editors know a commit message by this name.
    const path = join(folder, "COMMIT_EDITMSG");
    Deno.writeTextFileSync(path, `${message}\n`);
    // An alias runs in git's own shell, which Windows has too, and gets the path as an argument.
    const alias = `alias.tagwright-edit=!${await git.run(["var", "GIT_EDITOR"])}`;
    const code = await catchingInterrupts(() =>
      runInTerminal(git.root, ["-c", alias, "tagwright-edit", path])
    );
    return code === 0 ? disk.read(path) ?? new Uint8Array() : undefined;
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
