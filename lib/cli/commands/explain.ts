import { disk } from "../../support/disk.ts";
import { badInput } from "../../support/errors.ts";
import type { Call, Command, Result } from "../command.ts";
import { textOf } from "../input.ts";
import { conventionOf } from "../options/convention.ts";

function readInfo(path: string, codePage: string | undefined): string {
  const bytes = disk.read(path);
  if (bytes) return textOf(bytes, path, codePage);
  throw badInput({
    code: "missing-file",
    problem: "The file that commits.info_path names does not exist",
    place: { path },
    next: "Correct the path, or remove the setting",
  });
}

async function explain(call: Call): Promise<Result> {
  const part = call.command as "example" | "schema" | "info";
  const { loaded, convention } = await conventionOf(call);
  const { convention: name, info_path: path } = loaded.config.commits;
  const text = (part === "info" && path ? readInfo(path, loaded.config.project.encoding) : convention[part])
    .trimEnd();
  return { lines: text ? [text] : [], json: { convention: name, [part]: text } };
}

/** `example`, `schema` and `info`. */
export const command: Command = {
  about: "The convention is the config's commits.convention, and Conventional Commits with no config.",
  examples: [
    ["example", "See a right message"],
    ["schema", "See the parts of a message"],
    ["info", "Read how messages are written, and what they mean for the version"],
  ],
  run: explain,
};
