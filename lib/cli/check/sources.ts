import { cleanText } from "../../commits/cleaning.ts";
import type { Commit } from "../../commits/commit.ts";
import type { Config } from "../../config/config.ts";
import { ciRequest, isCi } from "../../forges/ci.ts";
import type { Repository } from "../../git/repository.ts";
import { disk } from "../../support/disk.ts";
import { env } from "../../support/environment.ts";
import { badInput } from "../../support/errors.ts";
import type { Call } from "../command.ts";
import { readInput, readStdinWithin } from "../input.ts";

/** How long a CI job waits for the first byte of a pipe that may never be written to. */
const PATIENCE_MILLISECONDS = 2000;

/** One message, or commits with the newest first. */
export type Source =
  | { kind: "message" | "file" | "stdin"; message: string }
  | { kind: "range" | "request" | "push"; commits: Commit[] };

/** Leaves an unset variable as it is written, so that the error shows its name. */
function expandVariables(text: string): string {
  return text.replace(/\$(?:(\w+)|\{(\w+)\})/g, (written, bare, braced) => env(bare ?? braced) ?? written);
}

/** What the call asks to have checked. Code that runs git is loaded only for a source that needs it. */
export async function sourceOf(
  call: Call,
  { scm: { remote_name: remote }, project, release: forge }: Config,
): Promise<Source> {
  const repo = async (): Promise<Repository> => {
    const { Repository } = await import("../../git/repository.ts");
    return new Repository(call.cwd, { remote, forge, offline: call.has("offline"), dryRun: true });
  };
  const [message, file, range] = ["message", "commit-msg-file", "rev-range"].map((flag) => call.text(flag));
  if (message !== undefined) return { kind: "message", message: cleanText(message) };
  if (file !== undefined) {
    const { readMessageFile } = await import("./message_file.ts");
    return { kind: "file", message: await readMessageFile(file, call.cwd, project.encoding) };
  }
  if (range !== undefined || call.has("use-default-range") || call.has("pre-push")) {
    const [jobs, opened] = await Promise.all([import("../../jobs/check/range.ts"), repo()]);
    if (call.has("pre-push")) {
      return { kind: "push", commits: await jobs.commitsOfPush(opened, readInput("-", call.cwd).text) };
    }
    const text = range === undefined ? await jobs.defaultRange(opened) : expandVariables(range);
    return { kind: "range", commits: await jobs.commitsOfRange(opened, text) };
  }

  const request = ciRequest(env, (path) => new TextDecoder().decode(disk.read(path)));
  const isUnattended = request !== undefined || isCi(env);
  if (!Deno.stdin.isTerminal()) {
    const text = isUnattended ? await readStdinWithin(PATIENCE_MILLISECONDS) : readInput("-", call.cwd).text;
    if (text || !isUnattended) return { kind: "stdin", message: cleanText(text) };
  }
  if (request) {
    const { commitsOfRequest } = await import("../../jobs/check/request.ts");
    return { kind: "request", commits: await commitsOfRequest(await repo(), request) };
  }
  throw badInput({
    code: "nothing-to-check",
    problem: `There is no message on stdin${
      isUnattended ? ", and this pipeline is for no merge or pull request" : ""
    }`,
    next: "Give --message TEXT, --commit-msg-file FILE or --rev-range RANGE",
  });
}
