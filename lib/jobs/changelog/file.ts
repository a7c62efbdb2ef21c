import { badInput } from "../../support/errors.ts";
import { relative } from "../../support/paths.ts";
import { report } from "../../support/report.ts";
import type { Context } from "../context.ts";

export interface ChangelogText {
  /** Undefined while there is no file. */
  text: string | undefined;
  /** It is read as Latin-1 for want of a known encoding. */
  isGuess?: boolean;
  write(text: string): void;
}

/** The changelog's draft. Unlike a version, its new text is not ASCII, so a legacy file's encoding matters. */
export async function openFile(context: Context): Promise<ChangelogText> {
  const { project, drafts } = context;
  const { changelog: { path }, project: { encoding } } = project.config;
  const file = drafts.read(path);
  if (!file?.isLegacy) return { text: file?.text, write: (text) => drafts.write(path, text) };
  const { readLegacy } = await import("../../formats/legacy_text.ts");
  const legacy = readLegacy(file.text, encoding, (character) => {
    throw badInput({
      code: "bad-encoding",
      problem: `Cannot write "${character}": the file's encoding, ${encoding}, does not have it`,
      place: { path },
      next: "Save the file as UTF-8 and run the command again",
    });
  });
  return {
    text: legacy.text,
    isGuess: legacy.isGuess,
    write(text): void {
      drafts.write(path, legacy.toBytes(text));
      if (!legacy.isGuess) return;
      const old = new Set(legacy.text.split(/[\r\n]/));
      if (text.split(/[\r\n]/).every((line) => old.has(line) || !/\P{ASCII}/u.test(line))) return;
      warnOfGuess(context, "its new text is in");
    },
  };
}

export function warnOfGuess({ project }: Context, effect: string): void {
  report.warn(
    `${relative(project.base, project.config.changelog.path)} is not valid UTF-8, so ${effect} Latin-1, ` +
      "which is a guess. Save it as UTF-8, or set project.encoding",
  );
}
