import { cleanFile, SCISSORS } from "../../commits/cleaning.ts";
import { Git } from "../../git/git.ts";
import { type GitSettings, readSettings } from "../../git/settings.ts";
import { readStart, statOf } from "../../support/disk.ts";
import { hasCode } from "../../support/errors.ts";
import { resolve } from "../../support/paths.ts";
import { readInput, textOf } from "../input.ts";

/** A message file's text, as git will store it. */
export async function readMessageFile(file: string, cwd: string, codePage?: string): Promise<string> {
  const settings = await readSettings(new Git(cwd)).catch((error): GitSettings => {
    if (!hasCode(error, "git-missing")) throw error;
    return new Map();
  });
  const comment = settings.get("core.commentstring") || settings.get("core.commentchar") || "#";
  const path = resolve(cwd, file);
  const text = file !== "-" && statOf(path)?.isFile
    ? textOf(withoutDiff(readStart(path), comment), path, codePage)
    : readInput(file, cwd).text;
  const keepsComments = /^(whitespace|verbatim|scissors)$/.test(settings.get("commit.cleanup") ?? "");
  const message = cleanFile(text, { comment, keepsComments });
  // With no editor, as in `git commit -m "#12 done"`, git keeps comments, so this is no aborted commit.
  const isUnedited = Deno.env.get("GIT_EDITOR") === ":" && Deno.env.get("GIT_INDEX_FILE");
  return message || !isUnedited ? message : cleanFile(text, { comment, keepsComments: true });
}

/** The diff of `git commit --verbose` has any size and encoding, so it goes before the bytes are decoded. */
function withoutDiff(bytes: Uint8Array, comment: string): Uint8Array {
  const line = new TextEncoder().encode(`${comment === "auto" ? "" : `\n${comment}`}${SCISSORS}`);
  const offset = line.indexOf(">".charCodeAt(0));
  for (let at = bytes.indexOf(line[offset]!); at >= 0; at = bytes.indexOf(line[offset]!, at + 1)) {
    const start = at - offset;
    if (line.every((byte, index) => bytes[start + index] === byte)) {
      return bytes.subarray(0, start + line.length);
    }
  }
  return bytes;
}
