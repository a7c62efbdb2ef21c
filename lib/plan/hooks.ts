import { waitAtMost } from "../git/git.ts";
import { refusal } from "../support/errors.ts";
import { outputOf, spawn } from "../support/process.ts";
import { report } from "../support/report.ts";
import { oneLine } from "../support/safe_text.ts";
import type { Hook } from "./plan.ts";
import { shellFor } from "./shell.ts";

/** How long output may still come after a hook has ended: something that it started may keep the pipe open. */
const GRACE_MILLISECONDS = 500;

/** Passes output on by whole lines, so that a token is never split past its mask. */
async function forward(stream: ReadableStream<Uint8Array>): Promise<void> {
  const decoder = new TextDecoder();
  let pending = "";
  for await (const chunk of stream) {
    const lines = (pending + decoder.decode(chunk, { stream: true })).split(/\r?\n|\r(?!$)/);
    pending = lines.pop()!;
    // deno-lint-ignore no-control-regex
    for (const line of lines) report.note(line.replace(/\x1b\[[\d;]*[A-Za-z]/g, ""));
  }
  if (pending) report.note(pending);
}

/** Values reach a hook only as variables, so none of them becomes shell code. */
export async function runHooks(hooks: Hook[]): Promise<void> {
  for (const hook of hooks) {
    const { command } = hook;
    report.note(`Running: ${oneLine(command)}`);
    const [program, options] = shellFor(hook);
    const child = spawn(program, { ...options, stdout: "piped", stderr: "piped" });
    const output = Promise.all([forward(child.stdout), forward(child.stderr)]);
    // After Ctrl-C too: what the hook started must be over before its changes are undone.
    const { success, code } = await outputOf(child, child.status)
      .finally(() => waitAtMost(GRACE_MILLISECONDS, output));
    if (success) continue;
    throw refusal({
      code: "hook-failed",
      variant: "config",
      problem: `The hook "${oneLine(command)}" failed with exit status ${code}`,
      next: "Mend what it reports",
    });
  }
}
