import { resolveCommit } from "../git/refs.ts";
import type { Repository } from "../git/repository.ts";
import { runInTerminal } from "../git/staged.ts";
import { disk } from "../support/disk.ts";
import { EXIT, hasCode, UserError } from "../support/errors.ts";
import { catchingInterrupts } from "../support/process.ts";
import type { StagedStep } from "./plan.ts";
import { removeFile, Writer } from "./write.ts";

/** git undoes a failed commit itself. What its hooks changed, such as formatting, is the user's to keep. */
export async function commitStaged(repo: Repository, step: StagedStep): Promise<string | undefined> {
  const { message, savedAt: path, folder, args } = step;
  // Saved first, so that not even a kill loses what was typed.
  await new Writer().write({
    path,
    before: disk.read(path),
    after: new TextEncoder().encode(`${message}\n`),
  });
  const before = await repo.head();
  const command = ["-c", "i18n.commitEncoding=UTF-8", "commit", "--quiet", `--file=${path}`, ...args];
  const code = await catchingInterrupts(() => runInTerminal(folder, command)).catch((error) => {
    if (hasCode(error, "interrupted")) return EXIT.interrupted;
    throw error;
  });
  const after = await resolveCommit(repo.git, "HEAD");
  if (code === 0 || after !== before) {
    removeFile(path);
    return after === before ? undefined : after;
  }
  const next = 'The message is saved: run "tagwright commit --retry"';
  if (code === EXIT.interrupted) {
    throw new UserError(code, { code: "interrupted", problem: "Interrupted", next });
  }
  // git exits with 1 when a hook says no, and with 128 when it fails itself.
  throw new UserError(code === 1 ? EXIT.refused : EXIT.external, {
    code: "commit-failed",
    variant: "staged",
    problem: `${code === 1 ? "git or one of its hooks refused" : "git could not make"} the commit`,
    next,
  });
}
